import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { ComparisonQuery, DifferingFragment, VisitRowFragment } from "../api/generated.ts";
import { useFrame } from "../chart/frame.ts";
import { Legend } from "../chart/legend.tsx";
import { LoadChart } from "../chart/load-chart.tsx";
import { Diamond, Shift } from "../chart/marks.tsx";
import { useRoute } from "../lib/route.ts";
import { msOf } from "../lib/time.ts";
import { inWords, number } from "../lib/words.ts";
import { Chips, chosenIn, Search, tally } from "../plan/filters.tsx";
import { searchFor } from "../plan/lines.ts";
import { type Drawing, Timeline } from "../plan/timeline.tsx";
import { shiftInWords } from "./move-list.tsx";

type Row = VisitRowFragment & Omit<DifferingFragment, "visit">;

/** In the order of the list: what disturbs an observer comes before what was meant to happen. */
const KINDS = ["MOVED", "NARROWED", "DROPPED", "REORIENTED", "UNPLANNED", "ADDED", "EXECUTED"];
const CHIPS = Object.fromEntries(KINDS.map((kind) => [kind, undefined]));

const kindOf = (row: Row): string => (row.executed ? "EXECUTED" : row.kind);

function noteOf(row: Row): string {
  if (kindOf(row) !== "MOVED") return inWords(kindOf(row));
  const earlier = msOf(row.after[0].start) < msOf(row.before[0].start);
  return `${earlier ? "−" : "+"}${number(Math.round(row.shiftDays))} d`;
}

interface Props {
  readonly stability: ComparisonQuery["stability"];
  readonly differences: readonly DifferingFragment[];
}

/** The visits that differ between two plans, with their old windows as ghosts. */
export function Differences({ stability: { from, to }, differences }: Props): VNode {
  const { q, kind } = useRoute().params;
  const frame = useFrame(to.settings ? to : from);
  const found = useMemo(
    () =>
      differences
        .map(({ visit, ...rest }): Row => ({ ...visit, ...rest, planWindows: rest.after }))
        .filter(searchFor(q))
        .sort((a, b) => KINDS.indexOf(kindOf(a)) - KINDS.indexOf(kindOf(b))),
    [differences, q],
  );
  const shown = useMemo(() => found.filter((row) => chosenIn(kind)(kindOf(row))), [found, kind]);
  if (differences.length === 0)
    return <p class="nothing">The two plans have the same windows and angles.</p>;
  const drawing: Drawing<Row> = {
    marks: (row) => (
      <>
        <Shift x={frame.x} before={row.before} after={row.after} />
        {row.executed && row.execution && <Diamond x={frame.x(msOf(row.execution.start))} />}
      </>
    ),
    words: (row) => `${inWords(kindOf(row))}. ${shiftInWords(row)}`,
    note: noteOf,
  };
  return (
    <>
      <div class="toolbar">
        <Search />
        <Chips param="kind" marks={CHIPS} counts={tally(found, kindOf)} />
      </div>
      <Timeline
        label="Visits that differ"
        frame={frame}
        visits={shown}
        useDrawing={() => drawing}
        load={<LoadChart frame={frame} weeks={to.load} before={from.load} />}
        legend={
          <Legend items={{ ghost: "Old window", window: "New window", executed: "Executed" }} />
        }
        otherwise="No visit matches the search and the filters."
      />
    </>
  );
}
