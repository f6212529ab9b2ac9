// Steps 1 and 2 of the Plan Window Scheduler (5.1): try every start day, and score the windows.
import type { Millidegrees } from "../angles.ts";
import type { Intervals } from "../intervals.ts";
import type { Budget } from "../links/budget.ts";
import { EARLIEST, Frontier, LATEST } from "../links/frontier.ts";
import { type DayRange, dayOf, endOfDay, startOfDay } from "../time.ts";
import { DayTable } from "./day-table.ts";
import { bestGuarantee, inTimeOrder, measurable } from "./flexibility.ts";
import { Follower } from "./follower.ts";
import { SAME_SCORE, scoreOf } from "./score.ts";
import { type Task, windowedNodes } from "./task.ts";

/** A link set at some angles, where only timing is left to decide. */
export interface Timing {
  /** Exactly the feasible times of each node. */
  readonly times: readonly Intervals[];
  readonly angles: readonly Millidegrees[];
  /** The visits whose windows are not to be chosen: they get all their times. */
  readonly kept: ReadonlySet<number>;
}

export interface Candidate extends Timing {
  readonly score: number;
  /** The first visit that is not kept, and its window. The others' windows follow from it. */
  readonly lead: { readonly node: number; readonly days: DayRange } | null;
}

/** A day of a kept window outweighs every criterion, so that it is lost only if it must be. */
const WORTH_OF_KEPT_DAY = 10_000;

export const tableOf = (task: Task, { times, angles }: Timing, node: number): DayTable =>
  new DayTable(
    task,
    node,
    times[node],
    task.suitability.network.nodes[node].oriented ? angles[node] : null,
  );

/** For each day of the lead, the index in each follower's table of its earliest or latest day. */
function reachByDay(
  task: Task,
  { times }: Timing,
  lead: { node: number; table: DayTable },
  followers: readonly { node: number; table: DayTable }[],
  direction: typeof EARLIEST | typeof LATEST,
  budget: Budget,
): number[][] {
  const { days } = lead.table;
  const reach = followers.map(() => days.map(() => 0));
  if (followers.length === 0) return reach;
  const frontier = new Frontier(task.suitability.network.graph, times, direction, budget);
  frontier.start();
  const at = followers.map(({ table }) => (direction === EARLIEST ? 0 : table.days.length - 1));
  for (
    let i = direction === EARLIEST ? 0 : days.length - 1;
    i >= 0 && i < days.length;
    i += direction
  ) {
    frontier.push(lead.node, direction === EARLIEST ? startOfDay(days[i]) : endOfDay(days[i]));
    for (let f = 0; f < followers.length; f++) {
      const { node, table } = followers[f];
      const day = dayOf(frontier.times[node]);
      while ((day - table.days[at[f]]) * direction > 0) at[f] += direction;
      reach[f][i] = at[f];
    }
  }
  return reach;
}

/**
 * The best start day for the first visit. Each day's candidate is scored without building it:
 * the earliest and latest schedules only move forward with the first visit, so two sweeps give
 * every other visit's reach from every day. Gaps within that reach are left for `settle`.
 */
export function bestCandidate(task: Task, timing: Timing, budget: Budget): Candidate {
  const { network } = task.suitability;
  const { times, kept } = timing;
  const order = inTimeOrder(windowedNodes(task.suitability), times);
  const node = order.find((each) => !kept.has(each));
  if (node === undefined) {
    const tables = order.map((each) => tableOf(task, timing, each));
    const guaranteedDays = Math.min(...tables.map(({ days }) => days.length));
    const scores = tables.map(
      (table) =>
        scoreOf({ table, first: 0, last: table.days.length - 1, guaranteedDays }) +
        WORTH_OF_KEPT_DAY * table.days.length,
    );
    return {
      ...timing,
      score: scores.reduce((sum, score) => sum + score / scores.length, 0),
      lead: null,
    };
  }

  const table = tableOf(task, timing, node);
  const rest = order.filter((each) => each !== node);
  const others = rest.map((each) => ({ node: each, table: tableOf(task, timing, each) }));
  budget.spend(others.length * table.days.length);
  const earliest = reachByDay(task, timing, { node, table }, others, EARLIEST, budget);
  const latest = reachByDay(task, timing, { node, table }, others, LATEST, budget);
  const followers = others.map((other) => new Follower(other.table));

  const measured = new Set(measurable(network, node, rest, budget));
  const flex = table.days.map(() => task.settings.windowDays);
  for (const [f, other] of rest.entries()) {
    if (!measured.has(other)) continue;
    for (let i = 0; i < flex.length; i++)
      flex[i] = Math.min(flex[i], latest[f][i] - earliest[f][i] + 1);
  }

  let best = { score: -Infinity, first: 0, last: 0 };
  for (let start = 0; start < table.days.length; start++) {
    let first = start;
    let last = table.lastInWindow[start];
    const guaranteedDays = measured.size > 0 ? bestGuarantee(flex, first, last) : last - first + 1;
    while (flex[first] < guaranteedDays) first++;
    while (flex[last] < guaranteedDays) last--;

    let total = scoreOf({ table, first, last, guaranteedDays });
    for (let f = 0; f < followers.length; f++) {
      const { table: theirs } = followers[f];
      const [from, to] = [earliest[f][first], latest[f][last]];
      const opens = followers[f].startOf(
        from,
        to,
        theirs.days[earliest[f][last]],
        theirs.days[latest[f][first]],
      );
      const closes = Math.min(to, theirs.lastInWindow[opens]);
      total += scoreOf({ table: theirs, first: opens, last: closes, guaranteedDays });
      if (kept.has(rest[f])) total += WORTH_OF_KEPT_DAY * (closes - opens + 1);
    }
    const score = total / order.length;
    const isLonger = last - first > best.last - best.first;
    if (score > best.score + (isLonger ? -SAME_SCORE : SAME_SCORE)) best = { score, first, last };
  }
  const days = { firstDay: table.days[best.first], lastDay: table.days[best.last] };
  return { ...timing, score: best.score, lead: { node, days } };
}
