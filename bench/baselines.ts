// The paper's three propagators. They get the product's own absolute suitability and set operations,
// so that only the reasoning about links differs.

import {
  ALL_ANGLES,
  type AngleSet,
  intersectAngles,
  offsetAngles,
  sameAngles,
} from "../src/domain/angles.ts";
import type { Link } from "../src/domain/constraints/kind.ts";
import {
  daysOf,
  dilate,
  type Intervals,
  intersect,
  sameIntervals,
  unite,
  wholeDay,
} from "../src/domain/intervals.ts";
import { type Edge, reversed, tiesAngles } from "../src/domain/links/graph.ts";
import { buildNetwork } from "../src/domain/links/network.ts";
import type { Problem } from "../src/domain/links/problem.ts";
import { anglesOf, restrict, type Steps, timesOf } from "../src/domain/links/steps.ts";
import { finish } from "../src/domain/work.ts";

export type Propagator = (problem: Problem) => Intervals[];

interface Setting {
  readonly absolute: readonly Steps[];
  /** Each relative constraint by itself, in both directions. */
  readonly constraints: readonly Edge[];
}

function settingOf(problem: Problem): Setting {
  const index = (id: string): number => problem.visits.findIndex((visit) => visit.id === id);
  const unbound = { min: -Infinity, max: Infinity, offsets: ALL_ANGLES };
  const edgesOf = (link: Link): Edge[] => {
    if (link.type !== "spread")
      return [{ ...unbound, ...link, from: index(link.from), to: index(link.to) }];
    return link.visits.flatMap((a, i) =>
      link.visits.slice(0, i).map((b) => ({
        ...unbound,
        from: index(a),
        to: index(b),
        min: -link.within,
        max: link.within,
      })),
    );
  };
  const edges = problem.rules.flatMap(({ links = [] }) => links.flatMap(edgesOf));
  const absolute = finish(buildNetwork(problem)).domains.slice(0, problem.visits.length);
  return { absolute, constraints: [...edges, ...edges.map(reversed)] };
}

/** The loop of 4.1. With `keepsRoll` it is that of 4.4, which carries a roll restriction too. */
function fixedPoint(
  { absolute, constraints }: Setting,
  times: Intervals[],
  keepsRoll: boolean,
): Intervals[] {
  const restrictions: AngleSet[] = absolute.map(() => ALL_ANGLES);
  for (let changed = true; changed; ) {
    changed = false;
    for (const edge of constraints) {
      const { from, to, min, max, offsets } = edge;
      let suitable = intersect(times[to], dilate(times[from], min, max));
      if (tiesAngles(edge)) {
        const reachable = offsetAngles(
          anglesOf(restrict(absolute[from], times[from], restrictions[from])),
          offsets,
        );
        const allowed = intersectAngles(restrictions[to], reachable);
        suitable = timesOf(restrict(absolute[to], suitable, allowed));
        changed ||= keepsRoll && !sameAngles(allowed, restrictions[to]);
        if (keepsRoll) restrictions[to] = allowed;
      }
      if (suitable.length === 0) return times.map(() => []);
      changed ||= !sameIntervals(suitable, times[to]);
      times[to] = suitable;
    }
  }
  return times;
}

const absoluteTimes = ({ absolute }: Setting): Intervals[] =>
  absolute.map((steps) => timesOf(steps));

/** 4.1 and 4.2: roll ranges become times at each link. */
export const timesOnly: Propagator = (problem) => {
  const setting = settingOf(problem);
  return fixedPoint(setting, absoluteTimes(setting), false);
};

/** 4.4: one roll restriction for each visit, whatever the time. */
export const withRollRestriction: Propagator = (problem) => {
  const setting = settingOf(problem);
  return fixedPoint(setting, absoluteTimes(setting), true);
};

/** 4.6: the same, run again for each day of each visit. */
export const dayByDay: Propagator = (problem) => {
  const setting = settingOf(problem);
  const times = fixedPoint(setting, absoluteTimes(setting), true);
  return times.map((own, visit) =>
    unite(
      daysOf(own).flatMap(
        (day) =>
          fixedPoint(setting, times.with(visit, intersect(own, [wholeDay(day)])), true)[visit],
      ),
    ),
  );
};
