// Every limit on a visit in one form, whether it comes from the sky, a requirement or a link (3).
import {
  ALL_ANGLES,
  type AngleSet,
  arc,
  intersectAngles,
  type Millidegrees,
  middleAngle,
  NO_ANGLES,
  uniteAngles,
} from "../angles.ts";
import type { Link } from "../constraints/kind.ts";
import { kindOf, REQUIREMENT_KINDS, type Requirement } from "../constraints/requirement.ts";
import { groupBy } from "../group-by.ts";
import { type Intervals, intersect, spanOfDays, unite } from "../intervals.ts";
import { isSatellite, type Observatory } from "../sky/observatory.ts";
import type { Sky, TrackedRoll, UsableOrbits } from "../sky/sky.ts";
import type { Position } from "../sky/target.ts";
import { secondsOnTarget } from "../sky/visit-timing.ts";
import type { Day } from "../time.ts";
import type { Constraint, Visit } from "../visit.ts";
import { linksAmong } from "./link-set.ts";
import type { DailyAngles } from "./steps.ts";

/** Where a rule comes from, if not from a requirement. */
export const IMPLICIT_KINDS = [
  "horizon",
  "planningDate",
  "sun",
  "moon",
  "visibility",
  "windows",
  "roll",
  "starTrackers",
  "fixedOrient",
  "execution",
] as const;
export const RULE_KINDS = [...IMPLICIT_KINDS, ...REQUIREMENT_KINDS] as const;
export type RuleKind = (typeof RULE_KINDS)[number];

/** One thing that a schedule must respect, and so one possible member of a conflict. */
export interface Rule {
  readonly kind: RuleKind;
  readonly visit: Visit;
  /** The requirements behind it. Alternatives make one rule, since dropping one loosens nothing. */
  readonly constraints: readonly Constraint[];
  readonly times?: Intervals;
  readonly angles?: DailyAngles;
  /** Whether `angles` has any, for a rule that knows it at less cost. They lie in the legal roll. */
  readonly hasAngles?: (day: Day) => boolean;
  readonly links?: readonly Link[];
  /** The rule for the legal roll also knows the nominal. */
  readonly nominal?: (day: Day) => Millidegrees;
  /** Whose rule it is, for the words that it is cited in. */
  readonly observatory?: Observatory;
}

type Limit = Pick<Rule, "times" | "angles" | "hasAngles" | "links" | "nominal">;

const NO_CONSTRAINTS: readonly Constraint[] = [];

/** Rules that are made here have every field, as code that meets one shape of object runs faster. */
const ruleOf = (
  kind: RuleKind,
  visit: Visit,
  constraints: readonly Constraint[],
  { times, angles, hasAngles, links, nominal }: Limit,
  observatory?: Observatory,
): Rule => ({ kind, visit, constraints, times, angles, hasAngles, links, nominal, observatory });

const positionsOf = ({ details: { target, otherTargets = [] } }: Visit): Position[] =>
  [...(target ? [target] : []), ...otherTargets].map(({ position }) => position);

export interface Roll {
  readonly legal: DailyAngles;
  readonly nominal: (day: Day) => Millidegrees;
}

/** A visit's daily roll, from its own table or the sky. Undefined if it has neither. */
export function rollOf(visit: Visit, sky: Sky): Roll | undefined {
  const [first, ...others] = positionsOf(visit).map((position) => sky.roll(position));
  const { rollRanges } = visit.details;
  if (rollRanges) {
    const table = new Map<Day, AngleSet>();
    for (const { day, from, to } of rollRanges) {
      table.set(day, uniteAngles(table.get(day) ?? NO_ANGLES, arc(from, to)));
    }
    return {
      legal: (day) => table.get(day) ?? NO_ANGLES,
      nominal: (day) => (first ? first.nominal(day) : middleAngle(table.get(day) ?? ALL_ANGLES)),
    };
  }
  if (!first) return undefined;
  let legal: DailyAngles = (day) => first.legal(day);
  for (const roll of others) legal = both(legal, (day) => roll.legal(day));
  return { legal, nominal: (day) => first.nominal(day) };
}

/** It is the first target's guide stars that are acquired. The user's own tables replace the rule. */
export function trackedRollOf({ details, constraints }: Visit, sky: Sky): TrackedRoll | undefined {
  const { target, orbitNeeds, rollRanges, windowsReplaceSky } = details;
  const isOff = constraints.some(({ requirement }) => requirement.kind === "starTrackersOff");
  if (!target || rollRanges || windowsReplaceSky || isOff) return undefined;
  return sky.trackedRoll(target.position, orbitNeeds);
}

/** Undefined for a visit with no target, which the Earth never hides. */
export function usableOrbitsOf({ details }: Visit, sky: Sky): UsableOrbits | undefined {
  const { target, orbitNeeds, saaModel } = details;
  return target && sky.usableOrbits(target.position, orbitNeeds, saaModel);
}

/** Whether a visit would look into the micrometeoroid zone on a day, where that can be. */
export const micrometeoroidZoneOf = (
  { details: { target } }: Visit,
  sky: Sky,
): ((day: Day) => boolean) | undefined => target && sky.micrometeoroidZone(target.position);

/** The times at which a test holds for every target of the visit. */
function forAllTargets(visit: Visit, sky: Sky, test: (at: Position) => Intervals): Intervals {
  let times: Intervals | undefined;
  for (const at of positionsOf(visit)) times = times ? intersect(times, test(at)) : test(at);
  return times ?? [spanOfDays(sky.days)];
}

function timesOfRequirement(of: Requirement, visit: Visit, sky: Sky): Intervals | undefined {
  if (of.kind === "cvz") return forAllTargets(visit, sky, (at) => sky.continuousViewing(at));
  if (of.kind !== "phase") return kindOf(of).times?.(of);
  const period = visit.constraints.map((c) => c.requirement).find((r) => r.kind === "period");
  return period && sky.inPhase(visit.details.target?.position, period, of);
}

function requirementRules(visit: Visit, sky: Sky, roll: Roll | undefined): Rule[] {
  if (visit.constraints.length === 0) return [];
  const groups = groupBy(visit.constraints, ({ requirement, id }) =>
    kindOf(requirement).alternatives ? requirement.kind : id,
  );
  return [...groups.values()].flatMap((constraints): Rule[] => {
    const choices = constraints.map(({ requirement }) => requirement);
    const { kind } = choices[0];
    const { angles } = kindOf(choices[0]);
    if (angles) {
      const each = choices.map((choice) => angles(choice, roll?.nominal));
      return [ruleOf(kind, visit, constraints, { angles: each.reduce(either) })];
    }
    const times = choices.map((choice) => timesOfRequirement(choice, visit, sky));
    return times[0]
      ? [
          ruleOf(kind, visit, constraints, {
            times: unite(times.flatMap((pieces) => pieces ?? [])),
          }),
        ]
      : [];
  });
}

/** The absolute constraints (3.1) on a visit, whether or not it has flown. */
export function absoluteRules(visit: Visit, sky: Sky): Rule[] {
  const { orbits, target, orbitNeeds, windows, windowsReplaceSky } = visit.details;
  const { observatory } = sky;
  const rules: Rule[] = [];
  const add = (kind: RuleKind, limit: Limit): void => {
    rules.push(ruleOf(kind, visit, NO_CONSTRAINTS, limit, observatory));
  };

  if (target && !windowsReplaceSky) {
    const seconds = secondsOnTarget(orbits, observatory.visitTiming);
    add("sun", { times: forAllTargets(visit, sky, (at) => sky.clearOfSun(at, seconds)) });
    if (observatory.moonLimitDegrees !== undefined) {
      add("moon", { times: forAllTargets(visit, sky, (at) => sky.clearOfMoon(at, seconds)) });
    }
    if (orbitNeeds && isSatellite(observatory)) {
      add("visibility", {
        times: forAllTargets(visit, sky, (at) => sky.visibility(at, orbitNeeds)),
      });
    }
  }
  if (windows) add("windows", { times: unite(windows.filter(({ value }) => value > 0)) });

  const roll = rollOf(visit, sky);
  if (roll) add("roll", { angles: roll.legal, nominal: roll.nominal });
  const tracked = trackedRollOf(visit, sky);
  if (tracked) add("starTrackers", { angles: tracked.open, hasAngles: tracked.hasOpen });
  if (visit.fixedOrient !== null) {
    const fixed = arc(visit.fixedOrient, visit.fixedOrient);
    add("fixedOrient", { angles: () => fixed });
  }
  return [...rules, ...requirementRules(visit, sky, roll)];
}

/** The angles that some rules of one visit leave it on each day. */
export function anglesUnder(rules: readonly Rule[]): DailyAngles {
  let allowed: DailyAngles | undefined;
  let costly: DailyAngles | undefined;
  for (const { angles, hasAngles } of rules) {
    if (hasAngles) costly = angles;
    else if (angles) allowed = allowed ? both(allowed, angles) : angles;
  }
  return allowed && costly ? both(allowed, costly) : (allowed ?? costly ?? anyAngle);
}

const anyAngle: DailyAngles = () => ALL_ANGLES;

/** The second is not asked about a day on which the first leaves nothing. */
const both =
  (first: DailyAngles, second: DailyAngles): DailyAngles =>
  (day) => {
    const allowed = first(day);
    return allowed.length > 0 ? intersectAngles(second(day), allowed) : allowed;
  };

const either =
  (first: DailyAngles, second: DailyAngles): DailyAngles =>
  (day) =>
    uniteAngles(first(day), second(day));

export const anglesOn = (rules: readonly Rule[], day: Day): AngleSet => anglesUnder(rules)(day);

/** The roll model leaves some angle every day, so by itself it rules out no time. */
export const canCloseDays = ({ kind, angles, visit: { details } }: Rule): boolean =>
  angles !== undefined && (kind !== "roll" || Boolean(details.rollRanges ?? details.otherTargets));

export const linkRules = (visits: readonly Visit[], observatory: Observatory): Rule[] =>
  linksAmong(visits, observatory).map(({ owner, constraint, links }) =>
    ruleOf(constraint.requirement.kind, owner, [constraint], { links }),
  );
