// A visit's absolute constraints one by one, as APT's Visit Planner shows them.
import {
  type AngleSet,
  intersectAngles,
  type Millidegrees,
  subtractAngles,
} from "../../domain/angles.ts";
import { daysOf, type Intervals, intersect, spanOfDays, wholeDay } from "../../domain/intervals.ts";
import { type Citation, citeRule } from "../../domain/links/cite.ts";
import { type Conditions, skyOf } from "../../domain/links/problem.ts";
import {
  absoluteRules,
  anglesOn,
  type RuleKind,
  rollOf,
  trackedRollOf,
  usableOrbitsOf,
} from "../../domain/links/rules.ts";
import { anglesOf, dailySteps, restrict, timesOf } from "../../domain/links/steps.ts";
import type { LinkSetSuitability } from "../../domain/links/suitability.ts";
import type { Day } from "../../domain/time.ts";
import { type ValuedInterval, type Visit, withValues } from "../../domain/visit.ts";

export interface ConstraintSuitability {
  readonly kind: RuleKind;
  readonly constraints: readonly Citation[];
  readonly intervals: readonly ValuedInterval[];
}

/** A constraint on angles shows as the days on which the legal roll can meet it (3.2). */
export function suitabilityByConstraint(
  visit: Visit,
  conditions: Conditions,
): ConstraintSuitability[] {
  const horizon: Intervals = [spanOfDays(conditions.horizon)];
  const rules = absoluteRules(visit, skyOf(conditions));
  const roll = rules.filter(({ kind }) => kind === "roll");
  return rules.map((rule) => {
    const times = rule.times
      ? intersect(rule.times, horizon)
      : timesOf(dailySteps(horizon, (day) => anglesOn([...roll, rule], day)));
    const values = rule.kind === "windows" ? visit.details.windows : undefined;
    return { kind: rule.kind, constraints: citeRule(rule), intervals: withValues(times, values) };
  });
}

export interface DayRoll {
  readonly day: Day;
  /** What the star trackers leave of the roll limits, and what they take. */
  readonly legal: AngleSet;
  readonly closedByStarTrackers: AngleSet;
  readonly nominal: Millidegrees;
}

/** The roll of each day that is clear of the Sun, or that the visit's own table lists. */
export function dailyRoll(visit: Visit, conditions: Conditions): DayRoll[] {
  const sky = skyOf(conditions);
  const roll = rollOf(visit, sky);
  if (!roll) return [];
  const { target, rollRanges } = visit.details;
  const usable = target && !rollRanges ? sky.clearOfSun(target.position) : [spanOfDays(sky.days)];
  const tracked = trackedRollOf(visit, sky);
  return daysOf(usable).flatMap((day) => {
    const limits = roll.legal(day);
    if (limits.length === 0) return [];
    const legal = tracked ? intersectAngles(limits, tracked.open(day)) : limits;
    const closedByStarTrackers = subtractAngles(limits, legal);
    return { day, legal, closedByStarTrackers, nominal: roll.nominal(day) };
  });
}

export interface DayOrbits {
  readonly day: Day;
  readonly orbits: number;
}

/** For each day of the horizon, how many orbits the South Atlantic Anomaly leaves the visit. */
export function usableOrbits(visit: Visit, conditions: Conditions): DayOrbits[] {
  const usable = usableOrbitsOf(visit, skyOf(conditions));
  if (!usable) return [];
  return daysOf([spanOfDays(conditions.horizon)]).map((day) => ({ day, orbits: usable.on(day) }));
}

/** What requirements and links leave of a day's roll. */
export function feasibleRoll(
  { network, domains }: LinkSetSuitability,
  index: number,
  day: Day,
): AngleSet {
  const left = anglesOf(restrict(domains[index], [wholeDay(day)]));
  return intersectAngles(left, anglesOn(network.nodes[index].rules, day));
}
