// Sends a command and reports what came of it.
import type { Command } from "commander";
import { sayCount } from "../../domain/words.ts";
import { CliFailure } from "../failure.ts";
import { type Coded, coded, print, warn } from "../terminal.ts";
import { Client, type RemoteFlags, urlOption } from "./client.ts";

export interface CommandFlags extends RemoteFlags {
  readonly dryRun?: boolean;
  readonly reason?: string;
}

interface Payload {
  readonly revision: number;
  readonly changed: boolean;
  readonly userErrors: readonly Coded[];
  readonly warnings: readonly Coded[];
  readonly moves: {
    readonly totalCount: number;
    readonly nodes: readonly { readonly explanation: string }[];
  };
  readonly lrp?: { readonly number: number } | null;
}

const FIELDS = `revision changed userErrors { code message } warnings { code message }
  moves(first: 10) { totalCount nodes { explanation } }`;

export const withCommandOptions = (command: Command): Command =>
  command
    .option("--dry-run", "show what would move, and change nothing")
    .option("--reason <text>", "why, for the audit")
    .addOption(urlOption());

function headline({ revision, changed, moves, lrp }: Payload, dryRun: boolean): string {
  const windows = sayCount(moves.totalCount, "window");
  if (dryRun) return `Dry run: ${windows} would change. The plan stays at revision ${revision}.`;
  const name = lrp ? `LRP ${lrp.number}, revision ${revision}` : `revision ${revision}`;
  return changed
    ? `Made ${name}: ${windows} changed.`
    : `Nothing changed. The plan is still ${name}.`;
}

export async function send(
  mutation: "importFile" | "batch" | "publishLrp",
  fields: object,
  flags: CommandFlags,
): Promise<void> {
  const { dryRun = false, reason } = flags;
  const type = `${mutation[0].toUpperCase()}${mutation.slice(1)}Input`;
  const selection = mutation === "publishLrp" ? `${FIELDS} lrp { number }` : FIELDS;
  const { result } = await new Client(flags).request<{ result: Payload }>(
    `mutation ($input: ${type}!) { result: ${mutation}(input: $input) { ${selection} } }`,
    { input: { ...fields, dryRun, reason } },
  );
  if (result.userErrors.length > 0) throw new CliFailure(result.userErrors.map(coded).join("\n"));

  const { totalCount, nodes } = result.moves;
  const unshown = totalCount - nodes.length;
  warn(result.warnings);
  print([
    headline(result, dryRun),
    ...nodes.map(({ explanation }) => `  ${explanation}`),
    ...(unshown > 0 ? [`  And ${unshown} more.`] : []),
  ]);
}
