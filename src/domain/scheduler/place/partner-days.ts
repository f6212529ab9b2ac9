// For each start day of a link set's first visit, the days that it leaves each other visit (5.1).
import type { Intervals } from "../../intervals.ts";
import type { Budget } from "../../links/budget.ts";
import { EARLIEST, Frontier, LATEST } from "../../links/frontier.ts";
import type { Arcs } from "../../links/graph.ts";
import { type Day, dayOf, endOfDay, startOfDay } from "../../time.ts";
import type { Work } from "../../work.ts";

/** A node, and the days on which it can start. */
export interface Dated {
  readonly node: number;
  readonly days: readonly Day[];
}

/** For each day of the lead, the indexes of the first and last days that another visit can take. */
export interface PartnerDays {
  readonly earliest: readonly number[];
  readonly latest: readonly number[];
}

/** Moves through the lead's days in one direction, and notes how far each other visit is pushed. */
class Sweep {
  /** For each other visit and each day of the lead, an index into that visit's days. */
  readonly reached: number[][];
  private readonly frontier: Frontier;
  private readonly direction: 1 | -1;
  private readonly lead: Dated;
  private readonly others: readonly Dated[];
  private readonly at: number[];
  private daysDone = 0;

  constructor(frontier: Frontier, direction: 1 | -1, lead: Dated, others: readonly Dated[]) {
    this.frontier = frontier;
    this.direction = direction;
    this.lead = lead;
    this.others = others;
    this.reached = others.map(() => lead.days.slice());
    this.at = others.map(({ days }) => (direction === EARLIEST ? 0 : days.length - 1));
    frontier.start();
  }

  /** Goes on until a pause is due, and says whether it has ended. */
  advance(budget: Budget): boolean {
    const { frontier, direction, lead, others, at, reached } = this;
    while (this.daysDone < lead.days.length) {
      const i = direction === EARLIEST ? this.daysDone : lead.days.length - 1 - this.daysDone;
      this.daysDone++;
      frontier.push(
        lead.node,
        direction === EARLIEST ? startOfDay(lead.days[i]) : endOfDay(lead.days[i]),
      );
      for (let k = 0; k < others.length; k++) {
        const { node, days } = others[k];
        const day = dayOf(frontier.times[node]);
        while ((day - days[at[k]]) * direction > 0) at[k] += direction;
        reached[k][i] = at[k];
      }
      if (budget.isPauseDue()) return false;
    }
    return true;
  }
}

/** Whether no link bounds when a node's partners start, as where they only share an angle. */
export const isUntimed = ({ arcsFrom }: Arcs, node: number): boolean =>
  arcsFrom[node].every(({ min, max }) => min === -Infinity && max === Infinity);

/**
 * The earliest and latest schedules only move forward as the lead does, so two sweeps give every
 * other visit's first and last day, from every day of the lead. The times must be exact.
 */
export function* partnerDaysOf(
  graph: Arcs,
  times: readonly Intervals[],
  lead: Dated,
  others: readonly Dated[],
  budget: Budget,
): Work<PartnerDays[]> {
  if (others.length === 0) return [];
  budget.spend(others.length * lead.days.length);
  if (isUntimed(graph, lead.node))
    return others.map(({ days }) => ({
      earliest: lead.days.slice().fill(0),
      latest: lead.days.slice().fill(days.length - 1),
    }));
  const [early, late] = ([EARLIEST, LATEST] as const).map(
    (direction) =>
      new Sweep(new Frontier(graph, times, direction, budget), direction, lead, others),
  );
  while (!early.advance(budget)) yield;
  while (!late.advance(budget)) yield;
  return others.map((_, k) => ({ earliest: early.reached[k], latest: late.reached[k] }));
}

/** For each day of the lead, the fewest days that it leaves a partner: Actual_Flex (5.3), or more. */
export function flexWithin(partners: readonly PartnerDays[]): number[] {
  const flex = partners[0].latest.slice();
  for (let k = 0; k < partners.length; k++) {
    const { earliest, latest } = partners[k];
    for (let i = 0; i < flex.length; i++) {
      const days = latest[i] - earliest[i] + 1;
      if (k === 0 || days < flex[i]) flex[i] = days;
    }
  }
  return flex;
}
