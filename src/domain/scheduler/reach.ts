import type { Intervals } from "../intervals.ts";
import type { Budget } from "../links/budget.ts";
import { EARLIEST, Frontier, LATEST } from "../links/frontier.ts";
import type { Arcs } from "../links/graph.ts";
import { type Day, dayOf, endOfDay, startOfDay } from "../time.ts";
import type { Work } from "../work.ts";

/** A node, and the days on which it can start. */
export interface Dated {
  readonly node: number;
  readonly days: readonly Day[];
}

/** For each day of the lead, the indexes of the first and last days that another visit can take. */
export interface Reach {
  readonly earliest: readonly number[];
  readonly latest: readonly number[];
}

function* sweep(
  graph: Arcs,
  times: readonly Intervals[],
  direction: 1 | -1,
  lead: Dated,
  others: readonly Dated[],
  budget: Budget,
): Work<number[][]> {
  const frontier = new Frontier(graph, times, direction, budget);
  const { length } = lead.days;
  const reach = others.map((): number[] => new Array(length).fill(0));
  const at = others.map(({ days }) => (direction === EARLIEST ? 0 : days.length - 1));
  frontier.start();
  for (let i = direction === EARLIEST ? 0 : length - 1; i >= 0 && i < length; i += direction) {
    frontier.push(
      lead.node,
      direction === EARLIEST ? startOfDay(lead.days[i]) : endOfDay(lead.days[i]),
    );
    for (let k = 0; k < others.length; k++) {
      const day = dayOf(frontier.times[others[k].node]);
      while ((day - others[k].days[at[k]]) * direction > 0) at[k] += direction;
      reach[k][i] = at[k];
    }
    if (budget.isPauseDue()) yield;
  }
  return reach;
}

/**
 * The earliest and latest schedules only move forward as the lead does, so two sweeps give every
 * other visit's reach from every day. The times must be exact.
 */
export function* reachFrom(
  graph: Arcs,
  times: readonly Intervals[],
  lead: Dated,
  others: readonly Dated[],
  budget: Budget,
): Work<Reach[]> {
  if (others.length === 0) return [];
  budget.spend(others.length * lead.days.length);
  const earliest = yield* sweep(graph, times, EARLIEST, lead, others, budget);
  const latest = yield* sweep(graph, times, LATEST, lead, others, budget);
  return others.map((_, k) => ({ earliest: earliest[k], latest: latest[k] }));
}

/** For each day of the lead, the fewest days within any of the reaches: Actual_Flex (5.3), or more. */
export function flexWithin(reaches: readonly Reach[]): number[] {
  const flex = reaches[0].latest.map((last, i) => last - reaches[0].earliest[i] + 1);
  for (const { earliest, latest } of reaches) {
    for (let i = 0; i < flex.length; i++) flex[i] = Math.min(flex[i], latest[i] - earliest[i] + 1);
  }
  return flex;
}
