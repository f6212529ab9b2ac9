// Step 3 of 5.1: turns the winning candidate into windows.
import { daysSpanned, type Intervals, intersect, spanOfDays } from "../../intervals.ts";
import type { Budget } from "../../links/budget.ts";
import { type Network, partOf } from "../../links/network.ts";
import { delaysFrom, tighten } from "../../links/timing.ts";
import { dayCount, dayOf, type Seconds } from "../../time.ts";
import type { Work } from "../../work.ts";
import { windowedNodes } from "../task.ts";
import type { Candidate } from "./candidates.ts";
import type { DayTable, DayTables } from "./day-table.ts";
import { inTimeOrder, prune } from "./flexibility.ts";
import { PartnerWindow } from "./partner-window.ts";

function confine(
  network: Network,
  times: Intervals[],
  node: number,
  to: Intervals,
  budget: Budget,
): Work<boolean> {
  times[node] = intersect(times[node], to);
  return tighten(partOf(network, node), times, budget, [node]);
}

/** A visit whose window is decided, and the least and greatest delay of every other after it. */
interface Settled {
  readonly node: number;
  readonly min: readonly Seconds[];
  readonly max: readonly Seconds[];
}

/** A visit's best window, given the days of it that suit every day of the settled windows. */
function windowBeside(
  settled: readonly Settled[],
  times: readonly Intervals[],
  node: number,
  table: DayTable,
): Intervals {
  let [coreStart, coreEnd] = [-Infinity, Infinity];
  for (const { node: other, min, max } of settled) {
    coreStart = Math.max(coreStart, (times[other].at(-1)?.end ?? 0) + min[node]);
    coreEnd = Math.min(coreEnd, times[other][0].start + max[node]);
  }
  const { days, lastInWindow } = table;
  const first = new PartnerWindow(table).startOf(
    0,
    days.length - 1,
    dayOf(coreStart),
    dayOf(coreEnd),
  );
  return [spanOfDays({ firstDay: days[first], lastDay: days[lastInWindow[first]] })];
}

/**
 * Settles one visit at a time. The times stay exact throughout, so no choice can fail and every
 * time left has a schedule inside the others.
 */
export function* settle(
  tables: DayTables,
  { lead, timing }: Candidate,
  budget: Budget,
): Work<Intervals[]> {
  const { suitability, settings } = tables.task;
  const { network } = suitability;
  const { angles, kept } = timing;
  const times = [...timing.times];
  if (!lead) return times;

  const order = inTimeOrder(windowedNodes(suitability), times);
  yield* confine(network, times, lead.node, [spanOfDays(lead.days)], budget);
  if (order.length === 1) return times;

  const settled: Settled[] = [];
  const decided = new Set([lead.node, ...kept]);
  for (const node of new Set([...decided, ...order])) {
    if (!decided.has(node) && dayCount(daysSpanned(times[node])) > settings.windowDays) {
      const window = windowBeside(settled, times, node, tables.of(node, times[node], angles[node]));
      yield* confine(network, times, node, window, budget);
    }
    settled.push({ node, ...delaysFrom(network.graph, node, budget) });
    if (budget.isPauseDue()) yield;
  }

  // Pruning would take days from windows that are being kept, for no need of theirs.
  if (kept.size === 0) {
    const final = inTimeOrder(order, times);
    yield* confine(network, times, final[0], yield* prune(network, times, final, budget), budget);
  }
  return times;
}
