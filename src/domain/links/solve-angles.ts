// Orient links alone: one angle for each node, from a given set.
import {
  type AngleSet,
  arc as arcOf,
  CIRCLE,
  intersectAngles,
  type Millidegrees,
  middleAngle,
  offsetAngles,
} from "../angles.ts";
import { contains, firstReaching, type Interval, type Intervals, unite } from "../intervals.ts";
import type { Budget } from "./budget.ts";
import { earliestTimes } from "./frontier.ts";
import { type Arc, type Graph, tiesAngles } from "./graph.ts";

function asIntervals(set: AngleSet, shift = 0): Interval[] {
  const pieces: Interval[] = [];
  for (let i = 0; i < set.length; i += 2) {
    pieces.push({ start: set[i] + shift, end: set[i + 1] + shift });
  }
  return pieces;
}

/**
 * Cut open at 0, angles are like times, and a link allows a few ranges of plain differences.
 * Each link is relaxed to the hull of its ranges and solved as timing is. Where the answer falls
 * in a gap of a link, the search tries the ranges on either side of it.
 */
function searchWindings(
  graph: Graph,
  sets: readonly AngleSet[],
  budget: Budget,
): Millidegrees[] | null {
  const links = graph.nodes.flatMap((node) => graph.arcsOn[node].filter(tiesAngles));
  const domains = sets.map((set) => asIntervals(set));
  const stack: Intervals[][] = [
    links.map(({ offsets }) => unite([...asIntervals(offsets, -CIRCLE), ...asIntervals(offsets)])),
  ];
  for (let ranges = stack.pop(); ranges; ranges = stack.pop()) {
    budget.spend(sets.length + 2 * links.length);
    const arcsFrom: Arc[][] = sets.map(() => []);
    for (const [i, { from, to, offsets, edge }] of links.entries()) {
      const [min, max]: number[] = [ranges[i][0].start, ranges[i][ranges[i].length - 1].end];
      arcsFrom[from].push({ from, to, min, max, offsets, edge });
      arcsFrom[to].push({ from: to, to: from, min: -max, max: -min, offsets, edge });
    }
    const angles = earliestTimes({ nodes: graph.nodes, arcsFrom }, domains, budget);
    if (!angles) continue;
    const differences = links.map(({ from, to }) => angles[to] - angles[from]);
    const broken = ranges.findIndex((allowed, i) => !contains(allowed, differences[i]));
    if (broken < 0) return angles;
    const gap = firstReaching(ranges[broken], differences[broken]);
    stack.push(
      ranges.with(broken, ranges[broken].slice(0, gap)),
      ranges.with(broken, ranges[broken].slice(gap)),
    );
  }
  return null;
}

/** Angles that satisfy every orient link of the graph, or null if there are none. */
export function solveAngles(
  graph: Graph,
  allowed: readonly AngleSet[],
  budget: Budget,
): Millidegrees[] | null {
  const { nodes, arcsBack, arcsOn } = graph;
  const sets = [...allowed];
  const narrow = (source: AngleSet, arcs: readonly Arc[], into: AngleSet[]): void => {
    budget.spend(arcs.length);
    for (const arc of arcs) {
      if (!tiesAngles(arc)) continue;
      into[arc.to] = intersectAngles(into[arc.to], offsetAngles(source, arc.offsets));
    }
  };

  for (let i = nodes.length - 1; i >= 0; i--) {
    if (sets[nodes[i]].length === 0) return null;
    narrow(sets[nodes[i]], arcsBack[nodes[i]], sets);
  }

  // Taking the middle of what is left nearly always works, and always does on a tree.
  const left = [...sets];
  const angles: Millidegrees[] = new Array(sets.length).fill(0);
  for (const node of nodes) {
    if (left[node].length === 0) return searchWindings(graph, sets, budget);
    angles[node] = middleAngle(left[node]);
    narrow(arcOf(angles[node], angles[node]), arcsOn[node], left);
  }
  return angles;
}
