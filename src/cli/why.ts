import { Command } from "commander";
import { CliFailure } from "./failure.ts";
import { type AsOf, asOfOption, fixRevision } from "./remote/as-of.ts";
import { Client, PAGE_INFO, type Page, type RemoteFlags, urlOption } from "./remote/client.ts";
import { CAUSE_FIELDS, type Cause } from "./remote/moves.ts";
import { print } from "./terminal.ts";
import type { Windows } from "./windows.ts";
import { daysText } from "./wording.ts";

interface Move {
  readonly explanation: string;
  readonly forced: boolean;
  readonly cause: Cause;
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
  `moves(first: 500, after: $after) { ${PAGE_INFO} nodes { explanation forced cause { ${CAUSE_FIELDS} } } }`,
  "$after: String",
);

function moveLines({ explanation, forced, cause }: Move): string[] {
  const when = `${cause.at.slice(0, 16).replace("T", " ")} UTC`;
  const what = `${cause.command} by ${cause.actor}${forced ? " (forced)" : ""}`;
  const comment = cause.reason ? [`  "${cause.reason}"`] : [];
  return ["", `Revision ${cause.revision}, ${when}, ${what}`, ...comment, `  ${explanation}`];
}

export function whyCommand(): Command {
  return new Command("why")
    .description("say why a visit's window moved, oldest move first")
    .argument("<visit>", "such as 15189/01")
    .addOption(asOfOption())
    .addOption(urlOption())
    .action(async (id: string, flags: RemoteFlags & { asOf?: AsOf }) => {
      const client = new Client(flags);
      const variables = { id, asOf: await fixRevision(client, flags.asOf) };
      const { plan } = await client.request<{ plan: { visit: Visit | null } }>(STANDING, variables);
      if (!plan.visit) {
        const hint = id.includes("/") ? "" : " A visit's id is proposal/number, such as 15189/01.";
        const { revision } = variables.asOf;
        throw new CliFailure(`Revision ${revision} has no visit ${JSON.stringify(id)}.${hint}`);
      }
      const moves = await client.all(
        MOVES,
        variables,
        (data: { plan: { visit: { moves: Page<Move> } } }) => data.plan.visit.moves,
      );
      const { status, planWindows, linkSet } = plan.visit;
      const window = planWindows.length > 0 ? ` for ${daysText(planWindows, 6)}` : "";
      print([
        `${plan.visit.id} is ${status}${window}.`,
        ...(linkSet.whyUnschedulable ? [linkSet.whyUnschedulable.explanation] : []),
        ...moves.flatMap(moveLines),
      ]);
    });
}
