import { daysSpanned, type Intervals, intersect, spanOfDays } from "../intervals.ts";
import type { Budget } from "../links/budget.ts";
import { partOf } from "../links/network.ts";
import { delaysFrom, tighten } from "../links/timing.ts";
import { dayCount, dayOf } from "../time.ts";
import type { Work } from "../work.ts";
import { type Candidate, tableOf } from "./candidates.ts";
import { inTimeOrder, prune } from "./flexibility.ts";
import { Follower } from "./follower.ts";
import { type Task, windowedNodes } from "./task.ts";

/**
 * Step 3 of 5.1: turns the winning candidate into windows, one visit at a time. The times stay
 * exact throughout, so no choice can fail and every time left has a schedule inside the others.
 */
export function* settle(task: Task, candidate: Candidate, budget: Budget): Work<Intervals[]> {
  const { network } = task.suitability;
  const { lead, kept } = candidate;
  const times = [...candidate.times];
  if (!lead) return times;

  function* confine(node: number, to: Intervals): Work<void> {
    times[node] = intersect(times[node], to);
    yield* tighten(partOf(network, node), times, budget, [node]);
  }
  const settled: { node: number; min: number[]; max: number[] }[] = [];
  function* markSettled(node: number): Work<void> {
    settled.push({ node, ...delaysFrom(network.graph, node, budget) });
    if (budget.isPauseDue()) yield;
  }

  const order = inTimeOrder(windowedNodes(task.suitability), times);
  yield* confine(lead.node, [spanOfDays(lead.days)]);
  if (order.length === 1) return times;
  for (const node of [lead.node, ...kept]) yield* markSettled(node);

  for (const node of order.filter((each) => each !== lead.node && !kept.has(each))) {
    if (dayCount(daysSpanned(times[node])) > task.settings.windowDays) {
      let [coreStart, coreEnd] = [-Infinity, Infinity];
      for (const { node: other, min, max } of settled) {
        coreStart = Math.max(coreStart, (times[other].at(-1)?.end ?? 0) + min[node]);
        coreEnd = Math.min(coreEnd, times[other][0].start + max[node]);
      }
      const table = tableOf(task, { ...candidate, times }, node);
      const first = new Follower(table).startOf(
        0,
        table.days.length - 1,
        dayOf(coreStart),
        dayOf(coreEnd),
      );
      yield* confine(node, [
        spanOfDays({ firstDay: table.days[first], lastDay: table.days[table.lastInWindow[first]] }),
      ]);
    }
    yield* markSettled(node);
  }

  // Pruning would take days from windows that are being kept, for no need of theirs.
  if (kept.size === 0) {
    const final = inTimeOrder(order, times);
    yield* confine(final[0], yield* prune(network, times, final, budget));
  }
  return times;
}
