// Steps 1 and 2 of the Plan Window Scheduler (5.1): try every start day, and score the windows.
import type { Millidegrees } from "../angles.ts";
import type { Intervals } from "../intervals.ts";
import type { Budget } from "../links/budget.ts";
import type { DayRange } from "../time.ts";
import type { Work } from "../work.ts";
import { DayTable, lengthOf, type Span } from "./day-table.ts";
import { bestGuarantee, inTimeOrder, measurable } from "./flexibility.ts";
import { Follower } from "./follower.ts";
import { flexWithin, type Reach, reachFrom } from "./reach.ts";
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

/** A visit whose window follows from the lead's. */
interface Partner extends Reach {
  readonly follower: Follower;
  readonly worthOfDay: number;
}

/** The lead's window from a start day, with its ends pruned (5.3). */
function leadSpan(table: DayTable, flex: readonly number[] | null, start: number): Span {
  let first = start;
  let last = table.lastInWindow[start];
  if (!flex) return { table, first, last, guaranteedDays: last - first + 1 };
  const guaranteedDays = bestGuarantee(flex, first, last);
  while (flex[first] < guaranteedDays) first++;
  while (flex[last] < guaranteedDays) last--;
  return { table, first, last, guaranteedDays };
}

function partnerScore({ follower, earliest, latest, worthOfDay }: Partner, lead: Span): number {
  const { table } = follower;
  const to = latest[lead.last];
  const first = follower.startOf(
    earliest[lead.first],
    to,
    table.days[earliest[lead.last]],
    table.days[latest[lead.first]],
  );
  const last = Math.min(to, table.lastInWindow[first]);
  return (
    scoreOf({ table, first, last, guaranteedDays: lead.guaranteedDays }) +
    worthOfDay * (last - first + 1)
  );
}

const SCORES_BETWEEN_PAUSES = 4000;

/** Of equal candidates, the one with the longer first window wins, and then the earlier. */
function* bestStart(
  table: DayTable,
  flex: readonly number[] | null,
  partners: readonly Partner[],
): Work<{ span: Span; total: number }> {
  const daysBetweenPauses = Math.ceil(SCORES_BETWEEN_PAUSES / (1 + partners.length));
  let span = leadSpan(table, flex, 0);
  let total = -Infinity;
  for (let start = 0; start < table.days.length; start++) {
    const trial = leadSpan(table, flex, start);
    let sum = scoreOf(trial);
    for (let k = 0; k < partners.length; k++) sum += partnerScore(partners[k], trial);
    if (sum > total + (lengthOf(trial) > lengthOf(span) ? -SAME_SCORE : SAME_SCORE)) {
      span = trial;
      total = sum;
    }
    if ((start + 1) % daysBetweenPauses === 0) yield;
  }
  return { span, total };
}

/** With every window kept, there is nothing to choose and only a score to give. */
function keptCandidate(task: Task, timing: Timing, nodes: readonly number[]): Candidate {
  const tables = nodes.map((node) => tableOf(task, timing, node));
  const guaranteedDays = Math.min(...tables.map(({ days }) => days.length));
  let score = 0;
  for (const table of tables) {
    const span = { table, first: 0, last: table.days.length - 1, guaranteedDays };
    score += (scoreOf(span) + WORTH_OF_KEPT_DAY * lengthOf(span)) / tables.length;
  }
  return { ...timing, score, lead: null };
}

/**
 * The best start day for the first visit. Each day's candidate is scored from the other visits'
 * reach, without building it. Gaps within that reach are left for `settle`.
 */
export function* bestCandidate(task: Task, timing: Timing, budget: Budget): Work<Candidate> {
  const { network } = task.suitability;
  const { times, kept } = timing;
  const order = inTimeOrder(windowedNodes(task.suitability), times);
  const node = order.find((each) => !kept.has(each));
  if (node === undefined) return keptCandidate(task, timing, order);

  const table = tableOf(task, timing, node);
  const rest = order.filter((each) => each !== node);
  const followers = rest.map((each) => new Follower(tableOf(task, timing, each)));
  const others = rest.map((each, k) => ({ node: each, days: followers[k].table.days }));
  const reaches = yield* reachFrom(
    network.graph,
    times,
    { node, days: table.days },
    others,
    budget,
  );
  const partners = reaches.map(
    ({ earliest, latest }, k): Partner => ({
      earliest,
      latest,
      follower: followers[k],
      worthOfDay: kept.has(rest[k]) ? WORTH_OF_KEPT_DAY : 0,
    }),
  );

  const measured = new Set(measurable(network, node, rest, budget));
  const flex =
    measured.size > 0 ? flexWithin(partners.filter((_, k) => measured.has(rest[k]))) : null;
  const { span, total } = yield* bestStart(table, flex, partners);
  const days = { firstDay: table.days[span.first], lastDay: table.days[span.last] };
  return { ...timing, score: total / order.length, lead: { node, days } };
}
