import { daysSpanned, type Intervals, intersect, spanOfDays } from "../intervals.ts";
import type { Budget } from "../links/budget.ts";
import { delaysFrom, tighten } from "../links/timing.ts";
import { dayCount, dayOf } from "../time.ts";
import { type Candidate, tableOf } from "./candidates.ts";
import { inTimeOrder, prune } from "./flexibility.ts";
import { Follower } from "./follower.ts";
import { type Task, windowedNodes } from "./task.ts";

/**
 * Step 3 of 5.1: turns the winning candidate into windows, one visit at a time. The times stay
 * exact throughout, so no choice can fail and every time left has a schedule inside the others.
 */
export function settle(task: Task, candidate: Candidate, budget: Budget): Intervals[] {
  const { network } = task.suitability;
  const { lead, kept } = candidate;
  const times = [...candidate.times];
  if (!lead) return times;

  const confine = (node: number, to: Intervals): void => {
    times[node] = intersect(times[node], to);
    for (const part of network.parts)
      if (part.nodes.includes(node)) tighten(part, times, budget, [node]);
  };
  const settled: { node: number; min: number[]; max: number[] }[] = [];
  const markSettled = (node: number): void => {
    settled.push({ node, ...delaysFrom(network.graph, node, budget) });
  };

  const order = inTimeOrder(windowedNodes(task.suitability), times);
  confine(lead.node, [spanOfDays(lead.days)]);
  if (order.length === 1) return times;
  for (const node of [lead.node, ...kept]) markSettled(node);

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
      confine(node, [
        spanOfDays({ firstDay: table.days[first], lastDay: table.days[table.lastInWindow[first]] }),
      ]);
    }
    markSettled(node);
  }

  // Pruning would take days from windows that are being kept, for no need of theirs.
  if (kept.size === 0) {
    const final = inTimeOrder(order, times);
    confine(final[0], prune(network, times, final, budget));
  }
  return times;
}
