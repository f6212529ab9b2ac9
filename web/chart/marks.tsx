// What is drawn in a lane. Each kind differs in shape or pattern, so none depends on colour.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { VisitStatus } from "../api/generated.ts";
import { type Interval, msOf } from "../lib/time.ts";
import type { Scale } from "./frame.ts";

export const LANE_PX = 22;
/** A window of minutes must still show on an axis of years. */
const THINNEST_PX = 2;

type Step = Interval & { readonly value?: number };

export const box = (left: number, top: number, width: number, height: number): string =>
  `M${left.toFixed(1)},${top.toFixed(1)}h${width.toFixed(1)}v${height.toFixed(1)}h${(-width).toFixed(1)}z`;

interface BarsProps {
  readonly x: Scale;
  /** In order of start. */
  readonly steps: readonly Step[];
  readonly kind: string;
  readonly top?: number;
  readonly height?: number;
}

/** One path, with steps that touch on screen joined, as PHASE gives thousands. A step's height is its value. */
function outline(x: Scale, steps: readonly Step[], top: number, height: number): string {
  const edge = x.range()[1] + 4;
  const bars: { left: number; right: number; value: number }[] = [];
  for (const { start, end, value = 1 } of steps) {
    const from = x(msOf(start));
    const left = Math.max(from, -4);
    const right = Math.min(Math.max(x(msOf(end)), from + THINNEST_PX), edge);
    const last = bars.at(-1);
    if (right <= left) continue;
    if (last?.value === value && left - last.right < 0.5) last.right = Math.max(last.right, right);
    else bars.push({ left, right, value });
  }
  const boxes = bars.map(({ left, right, value }) => {
    const tall = Math.max(height * value, THINNEST_PX);
    return box(left, top + height - tall, right - left, tall);
  });
  return boxes.join("");
}

export function Bars({ x, steps, kind, top = 6, height = 10 }: BarsProps): VNode | null {
  const d = useMemo(() => outline(x, steps, top, height), [x, steps, top, height]);
  return d ? <path class={kind} d={d} /> : null;
}

export const Diamond = ({ x, y = LANE_PX / 2 }: { x: number; y?: number }): VNode => (
  <path class="executed" d={`M${x},${y - 6}l6,6l-6,6l-6,-6z`} />
);

export interface Placed {
  readonly status: VisitStatus;
  readonly planWindows: readonly Interval[];
  readonly execution: { readonly start: string } | null;
}

const STRIPES: Partial<Record<VisitStatus, string>> = {
  ON_HOLD: "held",
  UNSCHEDULABLE: "unschedulable",
  UNDECIDED: "undecided",
};

interface VisitProps {
  readonly x: Scale;
  readonly visit: Placed;
  readonly suitability?: readonly Step[];
}

export function VisitMarks({ x, visit, suitability = [] }: VisitProps): VNode {
  const stripes = STRIPES[visit.status];
  return (
    <>
      {!visit.execution && <Bars x={x} steps={suitability} kind="suitable" top={3} height={16} />}
      {stripes && <rect class={stripes} y="6" width="100%" height="10" />}
      <Bars x={x} steps={visit.planWindows} kind="window" />
      {visit.execution && <Diamond x={x(msOf(visit.execution.start))} />}
    </>
  );
}

interface ShiftProps {
  readonly x: Scale;
  readonly before: readonly Interval[];
  readonly after: readonly Interval[];
}

/** The old window as a ghost, the new one solid, and a line across any gap between them. */
export function Shift({ x, before, after }: ShiftProps): VNode {
  const both = [before, after].filter((pieces) => pieces.length > 0);
  const gapStart = Math.min(...both.map((pieces) => msOf(pieces[pieces.length - 1].end)));
  const gapEnd = Math.max(...both.map((pieces) => msOf(pieces[0].start)));
  return (
    <>
      {both.length === 2 && gapStart < gapEnd && (
        <line class="leap" x1={x(gapStart)} x2={x(gapEnd)} y1="11" y2="11" />
      )}
      <Bars x={x} steps={before} kind="ghost" top={3.5} height={15} />
      <Bars x={x} steps={after} kind="window" />
    </>
  );
}
