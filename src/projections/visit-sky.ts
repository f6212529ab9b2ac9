// A visit's absolute constraints one by one, as APT's Visit Planner shows them.
import { type AngleSet, intersectAngles, type Millidegrees } from "../domain/angles.ts";
import { daysOf, type Intervals, intersect, spanOfDays, wholeDay } from "../domain/intervals.ts";
import { type Citation, citeRule } from "../domain/links/cite.ts";
import { type Conditions, skyOf } from "../domain/links/problem.ts";
import { absoluteRules, anglesOn, type RuleKind, rollOf } from "../domain/links/rules.ts";
import { anglesOf, dailySteps, restrict, timesOf } from "../domain/links/steps.ts";
import type { LinkSetSuitability } from "../domain/links/suitability.ts";
import type { Day } from "../domain/time.ts";
import { type ValuedInterval, type Visit, withValues } from "../domain/visit.ts";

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
  readonly legal: AngleSet;
  readonly nominal: Millidegrees;
}

/** The legal roll of each day that has one and, unless it is the visit's own table, is clear of the Sun. */
export function dailyRoll(visit: Visit, conditions: Conditions): DayRoll[] {
  const sky = skyOf(conditions);
  const roll = rollOf(visit, sky);
  if (!roll) return [];
  const { target, rollRanges } = visit.details;
  const usable = target && !rollRanges ? sky.clearOfSun(target.position) : [spanOfDays(sky.days)];
  return daysOf(usable)
    .map((day) => ({ day, legal: roll.legal(day), nominal: roll.nominal(day) }))
    .filter(({ legal }) => legal.length > 0);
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
