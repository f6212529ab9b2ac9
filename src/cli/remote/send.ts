// Sends a command and reports what came of it.
import type { Command } from "commander";
import type { RequestName } from "../../commands/runner/envelope.ts";
import { quote } from "../../domain/problems.ts";
import { sayCount } from "../../domain/words.ts";
import { CliFailure } from "../output/failure.ts";
import { type Coded, coded, print, warn } from "../output/terminal.ts";
import { Client, type RemoteFlags, scenarioOption, urlOption } from "./client.ts";

export interface CommandFlags extends RemoteFlags {
  readonly dryRun?: boolean;
  readonly reason?: string;
}

export interface Payload {
  readonly revision: number;
  readonly changed: boolean;
  readonly userErrors: readonly Coded[];
  readonly warnings: readonly Coded[];
  readonly moves: {
    readonly totalCount: number;
    readonly nodes: readonly { readonly explanation: string }[];
  };
  readonly lrp?: { readonly number: number; readonly checksum: string | null } | null;
}

const FIELDS = `revision changed userErrors { code message } warnings { code message }
  moves(first: 10) { totalCount nodes { explanation } }`;

export const withEnvelopeOptions = (command: Command): Command =>
  command
    .option("--dry-run", "show what would move, and change nothing")
    .option("--reason <text>", "why, for the audit")
    .addOption(urlOption());

export const withCommandOptions = (command: Command): Command =>
  withEnvelopeOptions(command.addOption(scenarioOption()));

/** It prints the warnings, and throws for a refusal. `more` selects the fields of `More`. */
export async function mutate<More = unknown>(
  mutation: RequestName,
  fields: object,
  flags: CommandFlags,
  more = "",
): Promise<Payload & More> {
  const { dryRun, reason, scenario } = flags;
  const type = `${mutation[0].toUpperCase()}${mutation.slice(1)}Input`;
  const selection = mutation === "publishLrp" ? `${FIELDS} lrp { number checksum }` : FIELDS;
  const { result } = await new Client(flags).request<{ result: Payload & More }>(
    `mutation ($input: ${type}!) { result: ${mutation}(input: $input) { ${selection} ${more} } }`,
    { input: { ...fields, dryRun, reason, scenario } },
  );
  if (result.userErrors.length > 0) throw new CliFailure(result.userErrors.map(coded).join("\n"));
  warn(result.warnings);
  return result;
}

function headline({ revision, changed, moves, lrp }: Payload, flags: CommandFlags): string {
  const windows = sayCount(moves.totalCount, "window");
  const isOfPlan = flags.scenario === undefined;
  const subject = isOfPlan ? "plan" : `scenario ${quote(flags.scenario)}`;
  if (flags.dryRun)
    return `Dry run: ${windows} would change. The ${subject} stays at revision ${revision}.`;
  const name = lrp && isOfPlan ? `LRP ${lrp.number}, revision ${revision}` : `revision ${revision}`;
  return changed
    ? `Made ${name}${isOfPlan ? "" : ` of the ${subject}`}: ${windows} changed.`
    : `Nothing changed. The ${subject} is still ${name}.`;
}

export function printOutcome(result: Payload, flags: CommandFlags): void {
  const { totalCount, nodes } = result.moves;
  const unshown = totalCount - nodes.length;
  print([
    headline(result, flags),
    ...nodes.map(({ explanation }) => `  ${explanation}`),
    ...(unshown > 0 ? [`  And ${unshown} more.`] : []),
    ...(result.lrp?.checksum ? [`Checksum of its history: ${result.lrp.checksum}`] : []),
  ]);
}

export async function send(
  mutation: RequestName,
  fields: object,
  flags: CommandFlags,
): Promise<void> {
  printOutcome(await mutate(mutation, fields, flags), flags);
}
