import type { VNode } from "preact";
import type { FiguresFragment } from "../api/generated.ts";
import { count, number, percent } from "../lib/words.ts";

/** How far two plans differ. */
export function Figures({ figures }: { figures: FiguresFragment }): VNode {
  const { visitsMoved, visitsCompared } = figures;
  const items = {
    Moved: number(visitsMoved),
    Narrowed: number(figures.visitsNarrowed),
    Added: number(figures.visitsAdded),
    Dropped: number(figures.visitsDropped),
    Executed: number(figures.visitsExecuted),
    "Days kept": visitsCompared > 0 && percent(figures.overlap),
    "Mean shift": visitsMoved > 0 && count(figures.meanShiftDays, "day"),
    "Largest shift": visitsMoved > 0 && count(figures.largestShiftDays, "day"),
  };
  return (
    <dl class="figures">
      {Object.entries(items).map(
        ([name, value]) =>
          value && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
