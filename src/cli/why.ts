import { Command } from "commander";
import { toVisitId } from "../domain/ids.ts";
import { CliFailure } from "./output/failure.ts";
import { print } from "./output/terminal.ts";
import type { Windows } from "./output/windows.ts";
import { daysText } from "./output/wording.ts";
import { type AsOf, asOfOption, fixPlan } from "./remote/as-of.ts";
import {
  Client,
  PAGE_INFO,
  type Page,
  type RemoteFlags,
  scenarioOption,
  urlOption,
} from "./remote/client.ts";
import { CAUSE_FIELDS, type Cause } from "./remote/moves.ts";

interface Move {
  readonly explanation: string;
  readonly forced: boolean;
  readonly causes: readonly { readonly reason: string; readonly text: string }[];
  readonly cause: Cause & { readonly sources: readonly { name: string; sha256: string }[] };
}

interface Visit {
  readonly id: string;
  readonly status: string;
  readonly planWindows: Windows;
  readonly linkSet: { readonly whyUnschedulable: { readonly explanation: string } | null };
}

const ofVisit = (fields: string, variables = ""): string =>
  `query ($id: ID!, $asOf: AsOf ${variables}) { plan(asOf: $asOf) { visit(id: $id) { ${fields} } } }`;

const STANDING = ofVisit(
  "id status planWindows { start end } linkSet { whyUnschedulable { explanation } }",
);
const MOVES = ofVisit(
  `moves(first: 500, after: $after) { ${PAGE_INFO} nodes {
    explanation forced causes { reason text } cause { ${CAUSE_FIELDS} sources { name sha256 } } } }`,
  "$after: String",
);
const DAY = ofVisit("whyNotPlanned(day: $day) { explanation }", "$day: Date!");

function moveLines({ explanation, forced, causes, cause }: Move): string[] {
  const when = `${cause.at.slice(0, 16).replace("T", " ")} UTC`;
  const what = `${cause.command} by ${cause.actor}${forced ? " (forced)" : ""}`;
  const comment = cause.reason ? [`  "${cause.reason}"`] : [];
  return [
    "",
    `Revision ${cause.revision}, ${when}, ${what}`,
    ...comment,
    `  ${explanation}`,
    ...(causes.length > 1 ? causes.map(({ reason, text }) => `  - ${reason}: ${text}`) : []),
    ...cause.sources.map(({ name, sha256 }) => `  From ${name}, SHA-256 ${sha256}`),
  ];
}

async function dayLines(client: Client, variables: object, day: string): Promise<string[]> {
  type Answer = { plan: { visit: { whyNotPlanned: { explanation: string } | null } } };
  const { plan } = await client.request<Answer>(DAY, { ...variables, day });
  return [plan.visit.whyNotPlanned?.explanation ?? "That day is in its window."];
}

async function historyLines(client: Client, variables: object): Promise<string[]> {
  type Answer = { plan: { visit: { moves: Page<Move> } } };
  const moves = await client.all(MOVES, variables, ({ plan }: Answer) => plan.visit.moves);
  return moves.flatMap(moveLines);
}

export function whyCommand(): Command {
  return new Command("why")
    .description("say why a visit's window moved, oldest move first")
    .argument("<visit>", "such as 15189/01 or 1194:4:1")
    .option("--day <date>", "say instead why this day is not in its window")
    .addOption(asOfOption())
    .addOption(scenarioOption())
    .addOption(urlOption())
    .action(async (id: string, flags: RemoteFlags & { asOf?: AsOf; day?: string }) => {
      const client = new Client(flags);
      const { asOf, revision } = await fixPlan(client, flags.asOf, flags.scenario);
      const variables = { id, asOf };
      const { plan } = await client.request<{ plan: { visit: Visit | null } }>(STANDING, variables);
      if (!plan.visit) {
        const hint = toVisitId(id) ? "" : " A visit's id is proposal/number, such as 15189/01.";
        throw new CliFailure(`Revision ${revision} has no visit ${JSON.stringify(id)}.${hint}`);
      }
      const answer = await (flags.day === undefined
        ? historyLines(client, variables)
        : dayLines(client, variables, flags.day));
      const { status, planWindows, linkSet } = plan.visit;
      const window = planWindows.length > 0 ? ` for ${daysText(planWindows, 6)}` : "";
      print([
        `${plan.visit.id} is ${status}${window}.`,
        ...(linkSet.whyUnschedulable ? [linkSet.whyUnschedulable.explanation] : []),
        ...answer,
      ]);
    });
}
