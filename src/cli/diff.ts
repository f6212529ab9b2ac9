import { Command } from "commander";
import { type Format, formatOption } from "./format-option.ts";
import { AS_OF_FORMS, type AsOf, fixRevision, parseAsOf } from "./remote/as-of.ts";
import { Client, PAGE_INFO, type Page, type RemoteFlags, urlOption } from "./remote/client.ts";
import {
  FIGURES,
  type Figures,
  SHIFT_COLUMNS,
  SHIFT_FIELDS,
  type Shift,
  shiftRow,
} from "./remote/moves.ts";
import { print, printTable } from "./terminal.ts";
import type { Row } from "./windows.ts";
import { spanText } from "./wording.ts";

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

function summary(from: number, to: number, figures: Figures): string[] {
  const { visitsMoved, visitsNarrowed, visitsAdded, visitsDropped, visitsExecuted } = figures;
  const shifts = ` Those that moved went ${figures.meanShiftDays.toFixed(1)} days on average, and at most ${figures.largestShiftDays}.`;
  return [
    `From revision ${from} to ${to}: ${visitsMoved} moved, ${visitsNarrowed} narrowed, ${visitsAdded} added, ${visitsDropped} dropped, ${visitsExecuted} executed.`,
    `Visits with a window in both plans: ${figures.visitsCompared}.${visitsMoved > 0 ? shifts : ""}`,
  ];
}

export function diffCommand(): Command {
  return new Command("diff")
    .description("compare two plans of a running service")
    .argument("<from>", AS_OF_FORMS, parseAsOf)
    .argument("[to]", "the same; the present if left out", parseAsOf)
    .addOption(formatOption("table", "csv", "json"))
    .addOption(urlOption())
    .action(
      async (first: AsOf, last: AsOf | undefined, flags: RemoteFlags & { format: Format }) => {
        const client = new Client(flags);
        const plans = {
          from: await fixRevision(client, first),
          to: await fixRevision(client, last),
        };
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
        print(summary(plans.from.revision, plans.to.revision, stability));
      },
    );
}
