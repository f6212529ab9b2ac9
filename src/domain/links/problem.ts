// What the solver is given: a link set's rules, with each execution in place of its visit's own (4).
import { ALL_ANGLES, type AngleSet, arc, type Millidegrees } from "../angles.ts";
import { type Interval, spanOfDays } from "../intervals.ts";
import type { Observatory } from "../sky/observatory.ts";
import { type Sky, skyOver } from "../sky/sky.ts";
import { type Day, type DayRange, dayOf } from "../time.ts";
import type { Execution, Visit } from "../visit.ts";
import { absoluteRules, anglesOn, linkRules, type Rule } from "./rules.ts";

/** All that suitability depends on, besides the visits themselves. */
export interface Conditions {
  readonly horizon: DayRange;
  readonly observatory: Observatory;
  readonly searchBudget: number;
}

/** Some visits, and the rules that a schedule of them must respect. */
export interface Problem {
  readonly visits: readonly Visit[];
  readonly rules: readonly Rule[];
  /** When the visits that have not flown may start. */
  readonly bounds: Interval;
}

/** Flown angles scatter, so links bind the other visits to a real angle only this closely. */
export const FLOWN_ANGLE_TOLERANCE: Millidegrees = 50;

const skies = new WeakMap<Observatory, Sky>();

/** The sky over the horizon, whose tables all link sets share. */
export function skyOf({ observatory, horizon }: Conditions): Sky {
  const known = skies.get(observatory);
  if (known?.days.firstDay === horizon.firstDay && known.days.lastDay === horizon.lastDay)
    return known;
  const sky = skyOver(observatory, horizon);
  skies.set(observatory, sky);
  return sky;
}

/** A visit's absolute constraints on one day, which may lie outside the horizon. */
export const rulesOnDay = (visit: Visit, observatory: Observatory, day: Day): Rule[] =>
  absoluteRules(visit, skyOver(observatory, { firstDay: day, lastDay: day }));

/** Where the angle was not recorded, it is taken to be any that the visit could have had. */
function flownAngles(
  visit: Visit,
  { start, orient }: Execution,
  observatory: Observatory,
): AngleSet {
  if (orient !== undefined)
    return arc(orient - FLOWN_ANGLE_TOLERANCE, orient + FLOWN_ANGLE_TOLERANCE);
  const day = dayOf(start);
  const rules = rulesOnDay(visit, observatory, day);
  const candidates = [
    rules,
    rules.filter(({ kind }) => kind !== "starTrackers"),
    rules.filter(({ kind }) => kind === "roll"),
  ];
  return candidates.map((some) => anglesOn(some, day)).find((set) => set.length > 0) ?? ALL_ANGLES;
}

/** An execution is a fact (4): it replaces all the visit's own constraints. */
function ownRules(visit: Visit, observatory: Observatory, sky: Sky): Rule[] {
  const { execution } = visit;
  if (!execution) return absoluteRules(visit, sky);
  let flown: AngleSet | undefined;
  const angles = (): AngleSet => {
    flown ??= flownAngles(visit, execution, observatory);
    return flown;
  };
  const times = [{ start: execution.start, end: execution.start }];
  return [{ kind: "execution", visit, constraints: [], times, angles }];
}

export function problemOf(
  visits: readonly Visit[],
  conditions: Conditions,
  sky: Sky = skyOf(conditions),
): Problem {
  const own = visits.flatMap((visit) => ownRules(visit, conditions.observatory, sky));
  return {
    visits,
    rules: [...own, ...linkRules(visits, conditions.observatory)],
    bounds: spanOfDays(sky.days),
  };
}
