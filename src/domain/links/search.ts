// Finds one whole schedule, a witness, where cycles of links leave propagation short of proof (4.5).
import {
  ALL_ANGLES,
  arc as arcOf,
  intersectAngles,
  type Millidegrees,
  middleAngle,
  offsetAngles,
  sameAngles,
} from "../angles.ts";
import type { Intervals } from "../intervals.ts";
import type { Instant } from "../time.ts";
import type { Work } from "../work.ts";
import type { Budget } from "./budget.ts";
import { earliestTimes } from "./frontier.ts";
import { type Graph, type Part, tiesAngles } from "./graph.ts";
import { propagate } from "./propagate.ts";
import { solveAngles } from "./solve-angles.ts";
import { anglesAt, anglesOf, restrict, type Steps, timesOf } from "./steps.ts";

/** A start and an angle for each node. The angle of a node with no orient link means nothing. */
export interface Schedule {
  readonly starts: Instant[];
  readonly angles: Millidegrees[];
}

const blankSchedule = (size: number): Schedule => ({
  starts: new Array(size).fill(0),
  angles: new Array(size).fill(0),
});

/**
 * Gives each node in turn the middle of what the nodes before it leave. After propagation this
 * cannot fail on a tree, nor on the trees that hang from a core whose nodes are `placed` already.
 */
function dive(
  part: Part,
  domains: readonly Steps[],
  budget: Budget,
  placed?: Schedule,
): Schedule | null {
  const { starts, angles } = placed ?? blankSchedule(domains.length);
  for (let i = placed && part.core ? part.core.nodes.length : 0; i < part.nodes.length; i++) {
    const node = part.nodes[i];
    const span = { start: -Infinity, end: Infinity };
    let allowed = ALL_ANGLES;
    for (const arc of part.arcsBack[node]) {
      span.start = Math.max(span.start, starts[arc.to] - arc.max);
      span.end = Math.min(span.end, starts[arc.to] - arc.min);
      if (!tiesAngles(arc)) continue;
      const toward = part.arcsOn[arc.to].find(({ edge }) => edge === arc.edge) ?? arc;
      const angle = angles[arc.to];
      allowed = intersectAngles(allowed, offsetAngles(arcOf(angle, angle), toward.offsets));
    }
    const left = span.start <= span.end ? restrict(domains[node], [span], allowed) : [];
    if (i > 0) budget.spend(1 + left.length);
    if (left.length === 0) return null;
    const step = left[left.length >> 1];
    starts[node] = Math.floor((step.start + step.end) / 2);
    angles[node] = middleAngle(step.angles);
  }
  return { starts, angles };
}

/** Completes some start times that satisfy the graph's timing links with angles, if it can. */
export function withAngles(
  graph: Graph,
  domains: readonly Steps[],
  starts: Instant[],
  budget: Budget,
): Schedule | null {
  const sets = domains.map(() => ALL_ANGLES);
  for (const node of graph.nodes) sets[node] = anglesAt(domains[node], starts[node]);
  const angles = solveAngles(graph, sets, budget);
  return angles && { starts, angles };
}

/**
 * Solves the core's times and angles apart, each in turn given the other. The answer is `false`
 * if one of them has no solution even by itself, and null if they merely did not fit together.
 */
function solveApart(
  core: Graph,
  domains: readonly Steps[],
  budget: Budget,
): Schedule | null | false {
  const earliest = earliestTimes(core, domains, budget);
  if (!earliest) return false;
  const timesFirst = withAngles(core, domains, earliest, budget);
  if (timesFirst) return timesFirst;

  const sets = domains.map(() => ALL_ANGLES);
  for (const node of core.nodes) {
    budget.spend(2 * domains[node].length);
    sets[node] = anglesOf(domains[node]);
  }
  const angles = solveAngles(core, sets, budget);
  if (!angles) return false;
  const times: Intervals[] = [...domains];
  for (const node of core.nodes) times[node] = timesOf(domains[node], angles[node]);
  const starts = earliestTimes(core, times, budget);
  return starts && { starts, angles };
}

/**
 * Halves the times of a core node whose angles depend on its time. With no such node, times and
 * angles are independent and `solveApart` has already given the answer, so the search is complete.
 */
function branches(
  core: Graph,
  domains: readonly Steps[],
): { node: number; halves: Steps[] } | null {
  let node = -1;
  for (const other of core.nodes) {
    const steps = domains[other];
    if (node >= 0 && steps.length <= domains[node].length) continue;
    if (!core.arcsFrom[other].some(tiesAngles)) continue;
    if (steps.some(({ angles }) => !sameAngles(angles, steps[0].angles))) node = other;
  }
  if (node < 0) return null;
  const half = domains[node].length >> 1;
  return { node, halves: [domains[node].slice(half), domains[node].slice(0, half)] };
}

/** A schedule of one part, or null if it has none. `changed` is as for `propagate`. */
export function* searchPart(
  part: Part,
  from: readonly Steps[],
  budget: Budget,
  changed?: readonly number[],
): Work<Schedule | null> {
  const stack = [{ domains: [...from], changed }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { domains } = next;
    if (budget.isPauseDue()) yield;
    if (!(yield* propagate(part, domains, budget, next.changed))) continue;
    const found = dive(part, domains, budget);
    if (found || !part.core) return found;

    const core = solveApart(part.core, domains, budget);
    if (core) return dive(part, domains, budget, core);
    const split = core === null && branches(part.core, domains);
    if (!split) continue;
    for (const half of split.halves) {
      stack.push({ domains: domains.with(split.node, half), changed: [split.node] });
    }
  }
  return null;
}

/** One schedule of the whole from a schedule of each part, or null if a part has none. */
export function* combine(
  parts: readonly Part[],
  scheduleOf: (part: Part) => Work<Schedule | null>,
): Work<Schedule | null> {
  const whole = blankSchedule(parts[0].arcsFrom.length);
  for (const part of parts) {
    const found = yield* scheduleOf(part);
    if (!found) return null;
    for (const node of part.nodes) {
      whole.starts[node] = found.starts[node];
      whole.angles[node] = found.angles[node];
    }
  }
  return whole;
}

/** A schedule within domains that have been propagated, or null if there is none. */
export const findSchedule = (
  parts: readonly Part[],
  domains: readonly Steps[],
  budget: Budget,
): Work<Schedule | null> => combine(parts, (part) => searchPart(part, domains, budget, []));
