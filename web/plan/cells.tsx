// biome-ignore-all lint/a11y/useSemanticElements: a table's rows cannot be placed one by one.
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus, and names its active row.
import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { VisitRowFragment } from "../api/generated.ts";
import type { Scale } from "../chart/frame.ts";
import { Bars, LANE_PX } from "../chart/marks.tsx";
import { hrefAt } from "../lib/route.ts";
import { fullDatesOf, fullTime, msOf } from "../lib/time.ts";
import { count, inWords, number, targetName } from "../lib/words.ts";
import { type Group, timesOf } from "./lines.ts";

export function standingOf({ status, execution, planWindows }: VisitRowFragment): string {
  if (execution) return `Executed ${fullTime(execution.start)}`;
  return status === "PLANNED" ? `Planned ${fullDatesOf(planWindows)}` : inWords(status);
}

export const summaryOf = ({ visits }: Group<VisitRowFragment>): string =>
  `${count(visits.length, "visit")}, ${count(
    visits.reduce((sum, visit) => sum + visit.orbits, 0),
    "orbit",
  )}`;

const Track = ({ words, children }: { words: string; children: ComponentChildren }): VNode => (
  <div role="gridcell" class="track">
    <svg role="img" aria-label={words} height={LANE_PX}>
      {children}
    </svg>
  </div>
);

/** A proposal's heading. Folded, it shows all its visits' windows and executions in one line. */
export function GroupCells({ group, x }: { group: Group<VisitRowFragment>; x: Scale }): VNode {
  const { id, title, visits, open } = group;
  const times = useMemo(
    () => (open ? [] : visits.flatMap(timesOf).sort((a, b) => msOf(a.start) - msOf(b.start))),
    [open, visits],
  );
  return (
    <>
      <div role="rowheader" class="label">
        <span class="twisty" aria-hidden="true" />
        <b>{id}</b>
        <span class="clipped">{title}</span>
        <span class={open ? "quiet" : "quiet last"}>{open ? summaryOf(group) : visits.length}</span>
      </div>
      {!open && (
        <Track words={summaryOf(group)}>
          <Bars x={x} steps={times} kind="window" top={8} height={6} />
        </Track>
      )}
    </>
  );
}

interface VisitProps {
  readonly visit: VisitRowFragment;
  readonly words: string;
  readonly note?: ComponentChildren;
  readonly children: ComponentChildren;
}

export const VisitCells = ({ visit, words, note, children }: VisitProps): VNode => (
  <>
    <div role="rowheader" class="label">
      <a href={hrefAt("visit", { id: visit.id })} tabIndex={-1}>
        {visit.id}
      </a>
      <span class="clipped">{targetName(visit.target)}</span>
      <span class="quiet last">{note ?? `${number(visit.orbits)} orb`}</span>
    </div>
    <Track words={words}>{children}</Track>
  </>
);
