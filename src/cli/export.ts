import { Argument, Command } from "commander";
import { type Format, formatOption } from "./input/format-option.ts";
import { CliFailure } from "./output/failure.ts";
import { print, printTable } from "./output/terminal.ts";
import { type AsOf, asOfOption, type Fixed, fixPlan } from "./remote/as-of.ts";
import { Client, type RemoteFlags, scenarioOption, urlOption } from "./remote/client.ts";
import { EXPORT_TABLES } from "./remote/export-tables.ts";

type Subject = keyof typeof EXPORT_TABLES | "plan";

interface Flags extends RemoteFlags {
  readonly format: Format;
  readonly asOf?: AsOf;
}

async function printPlanFile(client: Client, { asOf, revision }: Fixed): Promise<void> {
  const query = "query ($asOf: AsOf) { plan(asOf: $asOf) { planFile } }";
  const { plan } = await client.request<{ plan: { planFile: string | null } }>(query, { asOf });
  if (plan.planFile === null)
    throw new CliFailure(`Revision ${revision} is the empty plan, which has no plan file.`);
  print(plan.planFile.trimEnd().split("\n"));
}

export function exportCommand(): Command {
  const subjects = [...Object.keys(EXPORT_TABLES), "plan"];
  return new Command("export")
    .description("write a running service's windows, moves, stability or plan file")
    .addArgument(new Argument("<what>", "a table, or the plan file").choices(subjects))
    .addOption(formatOption("csv", "json", "table"))
    .addOption(asOfOption())
    .addOption(scenarioOption())
    .addOption(urlOption())
    .action(async (subject: Subject, flags: Flags, command: Command) => {
      const isAsked = command.getOptionValueSource("format") === "cli";
      if (subject === "plan" && isAsked && flags.format !== "json")
        throw new CliFailure('A plan file is always JSON. For a table, use "export windows".');
      const client = new Client(flags);
      const plan = await fixPlan(client, flags.asOf, flags.scenario);
      if (subject === "plan") return printPlanFile(client, plan);
      const { columns, rows } = await EXPORT_TABLES[subject](client, plan);
      await printTable(columns, rows, flags.format);
    });
}
