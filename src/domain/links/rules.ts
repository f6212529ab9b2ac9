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
import { type Intervals, intersect, spanOfDays, unite } from "../intervals.ts";
import type { Sky } from "../sky/sky.ts";
import type { Position } from "../sky/target.ts";
import type { Day } from "../time.ts";
import type { Constraint, Visit } from "../visit.ts";
import { linksAmong } from "./link-set.ts";

/** Where a rule comes from, if not from a requirement. */
export const IMPLICIT_KINDS = [
  "horizon",
  "planningDate",
  "sun",
  "moon",
  "visibility",
  "windows",
  "roll",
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
  readonly angles?: (day: Day) => AngleSet;
  readonly links?: readonly Link[];
  /** The rule for the legal roll also knows the nominal. */
  readonly nominal?: (day: Day) => Millidegrees;
}

const positionsOf = ({ details: { target, otherTargets = [] } }: Visit): Position[] =>
  [...(target ? [target] : []), ...otherTargets].map(({ position }) => position);

export interface Roll {
  readonly legal: (day: Day) => AngleSet;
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
  return (
    first && {
      legal: (day) =>
        others.reduce((all, roll) => intersectAngles(all, roll.legal(day)), first.legal(day)),
      nominal: (day) => first.nominal(day),
    }
  );
}

/** The times at which a test holds for every target of the visit. */
const forAllTargets = (visit: Visit, sky: Sky, test: (at: Position) => Intervals): Intervals =>
  positionsOf(visit)
    .map(test)
    .reduce(intersect, [spanOfDays(sky.days)]);

function timesOfRequirement(of: Requirement, visit: Visit, sky: Sky): Intervals | undefined {
  if (of.kind === "cvz") return forAllTargets(visit, sky, (at) => sky.continuousViewing(at));
  if (of.kind !== "phase") return kindOf(of).times?.(of);
  const period = visit.constraints.map((c) => c.requirement).find((r) => r.kind === "period");
  return period && sky.inPhase(visit.details.target?.position, period, of);
}

function requirementRules(visit: Visit, sky: Sky, roll: Roll | undefined): Rule[] {
  const groups = new Map<string, Constraint[]>();
  for (const constraint of visit.constraints) {
    const { requirement, id } = constraint;
    const key = kindOf(requirement).alternatives ? requirement.kind : id;
    groups.set(key, [...(groups.get(key) ?? []), constraint]);
  }
  return [...groups.values()].flatMap((constraints): Rule[] => {
    const choices = constraints.map(({ requirement }) => requirement);
    const rule = { kind: choices[0].kind, visit, constraints };
    const { angles } = kindOf(choices[0]);
    if (angles) {
      const each = choices.map((choice) => angles(choice, roll?.nominal));
      return [
        {
          ...rule,
          angles: (day) => each.reduce((all, on) => uniteAngles(all, on(day)), NO_ANGLES),
        },
      ];
    }
    const times = choices.map((choice) => timesOfRequirement(choice, visit, sky));
    return times[0] ? [{ ...rule, times: unite(times.flatMap((pieces) => pieces ?? [])) }] : [];
  });
}

/** The absolute constraints (3.1) on a visit, whether or not it has flown. */
export function absoluteRules(visit: Visit, sky: Sky): Rule[] {
  const { target, orbitNeeds, windows, windowsReplaceSky } = visit.details;
  const rules: Rule[] = [];
  const add = (kind: RuleKind, limit: Pick<Rule, "times" | "angles" | "nominal">): void => {
    rules.push({ kind, visit, constraints: [], ...limit });
  };

  if (target && !windowsReplaceSky) {
    add("sun", { times: forAllTargets(visit, sky, (at) => sky.clearOfSun(at)) });
    add("moon", { times: forAllTargets(visit, sky, (at) => sky.clearOfMoon(at)) });
    if (orbitNeeds) {
      add("visibility", {
        times: forAllTargets(visit, sky, (at) => sky.visibility(at, orbitNeeds)),
      });
    }
  }
  if (windows) add("windows", { times: unite(windows.filter(({ value }) => value > 0)) });

  const roll = rollOf(visit, sky);
  if (roll) add("roll", { angles: roll.legal, nominal: roll.nominal });
  if (visit.fixedOrient !== null) {
    const fixed = arc(visit.fixedOrient, visit.fixedOrient);
    add("fixedOrient", { angles: () => fixed });
  }
  return [...rules, ...requirementRules(visit, sky, roll)];
}

/** The angles that some rules of one visit leave it on a day. */
export function anglesOn(rules: readonly Rule[], day: Day): AngleSet {
  let allowed = ALL_ANGLES;
  for (const { angles } of rules) if (angles) allowed = intersectAngles(angles(day), allowed);
  return allowed;
}

/** The roll model leaves some angle every day, so by itself it rules out no time. */
export const canCloseDays = ({ kind, angles, visit: { details } }: Rule): boolean =>
  angles !== undefined && (kind !== "roll" || Boolean(details.rollRanges ?? details.otherTargets));

export const linkRules = (visits: readonly Visit[]): Rule[] =>
  linksAmong(visits).map(({ owner, constraint, links }) => ({
    kind: constraint.requirement.kind,
    visit: owner,
    constraints: [constraint],
    links,
  }));
