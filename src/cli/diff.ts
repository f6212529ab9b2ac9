import { Command } from "commander";
import { type Format, formatOption } from "./input/format-option.ts";
import { CliFailure } from "./output/failure.ts";
import { print, printTable } from "./output/terminal.ts";
import type { Row } from "./output/windows.ts";
import { spanText } from "./output/wording.ts";
import { AS_OF_FORMS, type AsOf, type Fixed, fixPlan, parseAsOf } from "./remote/as-of.ts";
import {
  Client,
  PAGE_INFO,
  type Page,
  type RemoteFlags,
  scenarioOption,
  urlOption,
} from "./remote/client.ts";
import {
  FIGURES,
  type Figures,
  SHIFT_COLUMNS,
  SHIFT_FIELDS,
  type Shift,
  shiftRow,
} from "./remote/moves.ts";

interface Difference extends Shift {
  readonly executed: boolean;
  readonly moves: { readonly nodes: readonly { reason: string; explanation: string }[] };
}

const ofComparison = (fields: string, variables = ""): string =>
  `query ($from: AsOf!, $to: AsOf ${variables}) { stability(from: $from, to: $to) { ${fields} } }`;

const DIFFERENCES = ofComparison(
  `differences(first: 500, after: $after) { ${PAGE_INFO}
    nodes { ${SHIFT_FIELDS} executed moves(last: 1) { nodes { reason explanation } } } }`,
  "$after: String",
);

function rowOf(difference: Difference): Row {
  const { executed, kind, before, after, moves } = difference;
  return {
    ...shiftRow(difference),
    ...moves.nodes[0],
    kind: executed && kind === "DROPPED" ? "EXECUTED" : kind,
    before: spanText(before),
    after: spanText(after),
  };
}

function summary(from: Fixed, to: Fixed, figures: Figures): string[] {
  const { visitsMoved, visitsNarrowed, visitsAdded, visitsDropped, visitsExecuted } = figures;
  const shifts = ` Those that moved went ${figures.meanShiftDays.toFixed(1)} days on average, and at most ${figures.largestShiftDays}.`;
  const isOfPlan = [from, to].every(({ asOf }) => "revision" in asOf);
  return [
    `From ${from.title} to ${isOfPlan ? to.revision : to.title}: ${visitsMoved} moved, ${visitsNarrowed} narrowed, ${visitsAdded} added, ${visitsDropped} dropped, ${visitsExecuted} executed.`,
    `Visits with a window in both plans: ${figures.visitsCompared}.${visitsMoved > 0 ? shifts : ""}`,
  ];
}

export function diffCommand(): Command {
  return new Command("diff")
    .description("compare two plans of a running service")
    .argument("[from]", `${AS_OF_FORMS}; with --scenario, the present plan if left out`, parseAsOf)
    .argument("[to]", "the same; the present if left out", parseAsOf)
    .addOption(formatOption("table", "csv", "json"))
    .addOption(scenarioOption())
    .addOption(urlOption())
    .action(
      async (
        first: AsOf | undefined,
        last: AsOf | undefined,
        flags: RemoteFlags & { format: Format },
      ) => {
        if (!first && flags.scenario === undefined)
          throw new CliFailure(`Name a plan to compare from: ${AS_OF_FORMS}.`);
        const client = new Client(flags);
        const from = await fixPlan(client, first);
        const to = await fixPlan(client, last, flags.scenario);
        const plans = { from: from.asOf, to: to.asOf };
        const differences = await client.all(
          DIFFERENCES,
          plans,
          (data: { stability: { differences: Page<Difference> } }) => data.stability.differences,
        );
        const rows = differences.map(rowOf);
        if (flags.format !== "table")
          return printTable([...SHIFT_COLUMNS, "reason", "explanation"], rows, flags.format);

        const query = ofComparison(FIGURES.join(" "));
        const { stability } = await client.request<{ stability: Figures }>(query, plans);
        if (rows.length > 0) {
          await printTable(["visit", "kind", "before", "after", "reason"], rows, "table");
          print([""]);
        }
        print(summary(from, to, stability));
      },
    );
}
