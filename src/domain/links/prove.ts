// Holds a link set to the Property of Potential Schedulability (4.1).
import { daysOf, type Intervals, spanOfDays, subtract } from "../intervals.ts";
import { DAY, type Day, dayOf } from "../time.ts";
import type { Work } from "../work.ts";
import type { Budget } from "./budget.ts";
import { type Part, tiesAngles } from "./graph.ts";
import { propagate } from "./propagate.ts";
import { type Schedule, searchPart, withAngles } from "./search.ts";
import { restrict, type Steps, timesOf } from "./steps.ts";
import { tighten } from "./timing.ts";

/** For each node, a schedule of its part that starts it on each day. */
export type Witnesses = Map<Day, Schedule>[];

/** Storing a witness is charged for, so that the budget bounds memory as well as time. */
const STEPS_TO_STORE = 4;

/** Shows a witness for each day of one node, and removes the days that have none. */
function* proveNode(
  part: Part,
  node: number,
  domains: Steps[],
  witnesses: Witnesses,
  budget: Budget,
): Work<void> {
  const known = witnesses[node];
  const days = daysOf(domains[node]);
  const record = (witness: Schedule): void => {
    budget.spend(STEPS_TO_STORE * domains.length);
    for (const other of part.nodes) witnesses[other].set(dayOf(witness.starts[other]), witness);
  };
  // Moving a whole schedule keeps every timing link, so a neighbouring day's witness often serves.
  const borrowed = (day: Day, by: number): Schedule | null => {
    const starts = known.get(day - by)?.starts.map((start) => start + by * DAY);
    return starts ? withAngles(part, domains, starts, budget) : null;
  };

  // False days come in runs. Each refutation doubles the number of days that the next one takes on.
  let stride = 1;
  for (let i = 0; i < days.length; ) {
    if (known.has(days[i])) {
      i++;
      continue;
    }
    let witness = borrowed(days[i], 1) ?? borrowed(days[i], -1);
    if (!witness) {
      let last = i;
      while (last + 1 < Math.min(i + stride, days.length) && !known.has(days[last + 1])) last++;
      const span = [spanOfDays({ firstDay: days[i], lastDay: days[last] })];
      witness = yield* searchPart(part, domains.with(node, restrict(domains[node], span)), budget, [
        node,
      ]);
      if (!witness) {
        budget.spend(domains[node].length);
        domains[node] = restrict(domains[node], subtract(timesOf(domains[node]), span));
        stride *= 2;
        i = last + 1;
      }
    }
    if (witness) {
      record(witness);
      stride = 1;
    }
    if (budget.isPauseDue()) yield;
  }
}

/**
 * Narrows the propagated domains of a part in place until every day left has a schedule, and says
 * whether any is left. A tree needs nothing more. Cycles of timing links alone come out exact to
 * the second, and other cycles exact to the day.
 */
export function* prove(
  part: Part,
  visitCount: number,
  domains: Steps[],
  witnesses: Witnesses,
  budget: Budget,
): Work<boolean> {
  if (!part.core) return true;

  if (!part.nodes.some((node) => part.arcsFrom[node].some(tiesAngles))) {
    const times: Intervals[] = domains.map((steps) => timesOf(steps));
    if (!(yield* tighten(part, times, budget, []))) return false;
    for (const node of part.nodes) domains[node] = restrict(domains[node], times[node]);
    return true;
  }

  if (!(yield* searchPart(part, domains, budget, []))) return false;
  for (const node of part.nodes) {
    if (node >= visitCount) continue;
    const before = domains[node];
    yield* proveNode(part, node, domains, witnesses, budget);
    if (domains[node] !== before) yield* propagate(part, domains, budget, [node]);
    yield;
  }
  return true;
}
