// biome-ignore-all lint/a11y/useSemanticElements: a table's rows cannot be placed one by one.
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus, and names its active row.
import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { VisitRowFragment } from "../api/generated.ts";
import type { Scale } from "../chart/frame.ts";
import { STATUS_MARKS } from "../chart/legend.tsx";
import { Bars, Diamond, LANE_PX } from "../chart/marks.tsx";
import { hrefAt } from "../lib/route.ts";
import { fullDatesOf, fullTime, msOf } from "../lib/time.ts";
import { shortSize, size } from "../lib/units.ts";
import { count, inWords, targetName } from "../lib/words.ts";
import type { Group } from "./lines.ts";

export function standingOf({ status, execution, planWindows }: VisitRowFragment): string {
  if (execution) return `Executed ${fullTime(execution.start)}`;
  return status === "PLANNED" ? `Planned ${fullDatesOf(planWindows)}` : inWords(status);
}

export const summaryOf = ({ visits }: Group<VisitRowFragment>): string =>
  `${count(visits.length, "visit")}, ${size(visits.reduce((sum, visit) => sum + visit.orbits, 0))}`;

const Track = ({ words, children }: { words: string; children: ComponentChildren }): VNode => (
  <div role="gridcell" class="track">
    <svg role="img" aria-label={words} height={LANE_PX}>
      {children}
    </svg>
  </div>
);

/** The worst of these among its visits shows behind a folded proposal. */
const STUCK = ["UNSCHEDULABLE", "UNDECIDED", "ON_HOLD"] as const;

/** A proposal's heading. Folded, it shows all its visits' windows and executions in one line. */
export function GroupCells({ group, x }: { group: Group<VisitRowFragment>; x: Scale }): VNode {
  const { id, title, visits, open } = group;
  const times = useMemo(
    () =>
      open
        ? []
        : visits
            .flatMap((visit) => visit.planWindows)
            .sort((a, b) => msOf(a.start) - msOf(b.start)),
    [open, visits],
  );
  const stuck = STUCK.find((status) => visits.some((visit) => visit.status === status));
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
          {stuck && <rect class={STATUS_MARKS[stuck]} y="6" width="100%" height="10" />}
          <Bars x={x} steps={times} kind="window" top={8} height={6} />
          {visits.map(
            ({ id, execution }) => execution && <Diamond key={id} x={x(msOf(execution.start))} />,
          )}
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
      <span class="quiet last">{note ?? shortSize(visit.orbits)}</span>
    </div>
    <Track words={words}>{children}</Track>
  </>
);
