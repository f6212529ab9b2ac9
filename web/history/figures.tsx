import type { VNode } from "preact";
import type { FiguresFragment } from "../api/generated.ts";
import { count, number, percent } from "../lib/words.ts";
import { Facts } from "../shell/facts.tsx";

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
  return <Facts items={items} />;
}
