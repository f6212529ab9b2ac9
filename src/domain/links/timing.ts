// Exact reasoning about timing links alone, which is all that is left once angles are assigned.
import {
  dilate,
  firstReaching,
  type Interval,
  type Intervals,
  intersect,
  sameIntervals,
  subtract,
  unite,
} from "../intervals.ts";
import type { Seconds } from "../time.ts";
import type { Work } from "../work.ts";
import type { Budget } from "./budget.ts";
import { EARLIEST, Frontier, LATEST } from "./frontier.ts";
import type { Arc, Arcs, Graph, Part } from "./graph.ts";
import { propagateWith } from "./propagate.ts";

const ANY_TIME: Intervals = [{ start: -Infinity, end: Infinity }];

function applyTiming(source: Intervals, { min, max }: Arc, target: Intervals): Intervals {
  const kept = intersect(target, dilate(source, min, max));
  return sameIntervals(kept, target) ? target : kept;
}

/**
 * Leaves each node of a cyclic graph exactly the times that some schedule gives it. The earliest
 * schedule from a point on picks one interval for each node. Within those intervals the problem is
 * convex, so every time from the earliest schedule to the latest is feasible. The sweep then goes
 * on from just past it.
 */
function* sweep(graph: Graph, times: Intervals[], budget: Budget): Work<boolean> {
  const feasible: Interval[][] = times.map(() => []);
  const box: Intervals[] = [...times];
  const earliest = new Frontier(graph, times, EARLIEST, budget);
  if (!earliest.start()) return false;
  for (const node of graph.nodes) {
    const early = earliest.copy();
    let reached = -Infinity;
    for (const { start, end } of subtract(times[node], unite(feasible[node]))) {
      while (reached < end) {
        if (!early.push(node, Math.max(start, reached + 1))) reached = Infinity;
        if (reached === Infinity || early.times[node] > end) break;
        for (const other of graph.nodes) {
          box[other] = [times[other][firstReaching(times[other], early.times[other])]];
        }
        const late = new Frontier(graph, box, LATEST, budget);
        late.start();
        for (const other of graph.nodes) {
          feasible[other].push({ start: early.times[other], end: late.times[other] });
        }
        reached = late.times[node];
        if (budget.isPauseDue()) yield;
      }
    }
    times[node] = unite(feasible[node]);
    if (budget.isPauseDue()) yield;
  }
  return true;
}

/** Narrows the times in place to exactly those that a schedule uses, and says if there is one. */
export function* tighten(
  part: Part,
  times: Intervals[],
  budget: Budget,
  changed?: readonly number[],
): Work<boolean> {
  if (!(yield* propagateWith(applyTiming, part, times, budget, changed))) return false;
  if (!part.core) return true;
  const before = [...times];
  if (!(yield* sweep(part.core, times, budget))) return false;
  const narrowed = part.core.nodes.filter((node) => !sameIntervals(before[node], times[node]));
  return yield* propagateWith(applyTiming, part, times, budget, narrowed);
}

/** The least and greatest delay of every node after one node, through any chain of links. */
export function delaysFrom(
  graph: Arcs,
  origin: number,
  budget: Budget,
): { min: Seconds[]; max: Seconds[] } {
  const anyTimes = graph.arcsFrom.map(() => ANY_TIME);
  const [min, max] = ([EARLIEST, LATEST] as const).map((direction) => {
    const frontier = new Frontier(graph, anyTimes, direction, budget);
    frontier.push(origin, 0);
    return frontier.times;
  });
  return { min, max };
}
