import { Argument, Command } from "commander";
import { CliFailure } from "./failure.ts";
import { type Format, formatOption } from "./format-option.ts";
import { type AsOf, asOfOption, fixRevision } from "./remote/as-of.ts";
import { Client, type RemoteFlags, urlOption } from "./remote/client.ts";
import { EXPORT_TABLES } from "./remote/export-tables.ts";
import { print, printTable } from "./terminal.ts";

type Subject = keyof typeof EXPORT_TABLES | "plan";

interface Flags extends RemoteFlags {
  readonly format: Format;
  readonly asOf?: AsOf;
}

async function printPlanFile(client: Client, asOf: { revision: number }): Promise<void> {
  const query = "query ($asOf: AsOf) { plan(asOf: $asOf) { planFile } }";
  const { plan } = await client.request<{ plan: { planFile: string | null } }>(query, { asOf });
  if (plan.planFile === null)
    throw new CliFailure(`Revision ${asOf.revision} is the empty plan, which has no plan file.`);
  print(plan.planFile.trimEnd().split("\n"));
}

export function exportCommand(): Command {
  const subjects = [...Object.keys(EXPORT_TABLES), "plan"];
  return new Command("export")
    .description("write a running service's windows, moves, stability or plan file")
    .addArgument(new Argument("<what>", "a table, or the plan file").choices(subjects))
    .addOption(formatOption("csv", "json", "table"))
    .addOption(asOfOption())
    .addOption(urlOption())
    .action(async (subject: Subject, flags: Flags, command: Command) => {
      const isAsked = command.getOptionValueSource("format") === "cli";
      if (subject === "plan" && isAsked && flags.format !== "json")
        throw new CliFailure('A plan file is always JSON. For a table, use "export windows".');
      const client = new Client(flags);
      const asOf = await fixRevision(client, flags.asOf);
      if (subject === "plan") return printPlanFile(client, asOf);
      const { columns, rows } = await EXPORT_TABLES[subject](client, asOf);
      await printTable(columns, rows, flags.format);
    });
}
