// Link set flexibility (5.3), in calendar days.
import { countDays, daysOf, type Intervals, intersect, unite, wholeDay } from "../../intervals.ts";
import type { Budget } from "../../links/budget.ts";
import { type Network, partOf } from "../../links/network.ts";
import { delaysFrom, tighten } from "../../links/timing.ts";
import { DAY } from "../../time.ts";
import type { Work } from "../../work.ts";
import { isUntimed } from "./partner-days.ts";

/** The nodes in the order in which they can first start. The first is "the first visit". */
export const inTimeOrder = (nodes: readonly number[], times: readonly Intervals[]): number[] =>
  nodes.toSorted(
    (a, b) =>
      times[a][0].start - times[b][0].start ||
      (times[a].at(-1)?.end ?? 0) - (times[b].at(-1)?.end ?? 0),
  );

/** Those of the nodes that are free enough of the first to be measured: the tolerance floor. */
export function measurable(
  { graph }: Network,
  first: number,
  nodes: readonly number[],
  budget: Budget,
): number[] {
  if (nodes.length === 0 || isUntimed(graph, first)) return [...nodes];
  const { min, max } = delaysFrom(graph, first, budget);
  return nodes.filter((node) => max[node] - min[node] >= DAY);
}

/**
 * The greatest guaranteed minimum window size that any subset of some days can have, given each
 * day's Actual_Flex: the greatest k such that k of the days have a flexibility of k or more.
 */
export function bestGuarantee(flex: readonly number[], first: number, last: number): number {
  let least = last - first + 1;
  let most = 0;
  for (let i = first; i <= last; i++) {
    least = Math.min(least, flex[i]);
    most = Math.max(most, flex[i]);
  }
  most = Math.min(most, last - first + 1);
  while (least < most) {
    const k = (least + most + 1) >> 1;
    let days = 0;
    for (let i = first; i <= last; i++) if (flex[i] >= k) days++;
    if (days >= k) least = k;
    else most = k - 1;
  }
  return least;
}

/** Actual_Flex for each day of the first visit: the fewest days that it leaves any other. */
function* flexByDay(
  network: Network,
  times: readonly Intervals[],
  first: number,
  others: readonly number[],
  budget: Budget,
): Work<number[]> {
  if (isUntimed(network.graph, first)) {
    const fewest = Math.min(...others.map((node) => countDays(times[node])));
    return daysOf(times[first]).fill(fewest | 0);
  }
  const part = partOf(network, first);
  const flex: number[] = [];
  for (const day of daysOf(times[first])) {
    const left = times.with(first, intersect(times[first], [wholeDay(day)]));
    yield* tighten(part, left, budget, [first]);
    flex.push(Math.min(...others.map((node) => countDays(left[node]))) | 0);
  }
  return flex;
}

/** The prune operator: the days of the first visit's window that make the guarantee greatest. */
export function* prune(
  network: Network,
  times: readonly Intervals[],
  [first, ...rest]: readonly number[],
  budget: Budget,
): Work<Intervals> {
  const others = measurable(network, first, rest, budget);
  if (others.length === 0) return times[first];
  const flex = yield* flexByDay(network, times, first, others, budget);
  const guarantee = bestGuarantee(flex, 0, flex.length - 1);
  const kept = daysOf(times[first]).filter((_, i) => flex[i] >= guarantee);
  return intersect(times[first], unite(kept.map(wholeDay)));
}

/** GMWS of some windows; null if every link is under the tolerance floor. */
export function* guaranteedDays(
  network: Network,
  times: readonly Intervals[],
  windowed: readonly number[],
  budget: Budget,
): Work<number | null> {
  const [first, ...rest] = inTimeOrder(windowed, times);
  if (rest.length === 0) return countDays(times[first]);
  const others = measurable(network, first, rest, budget);
  if (others.length === 0) return null;
  return Math.min(
    countDays(times[first]),
    ...(yield* flexByDay(network, times, first, others, budget)),
  );
}
