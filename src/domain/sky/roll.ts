import { type AngleSet, arc, CIRCLE, fromDegrees, type Millidegrees } from "../angles.ts";
import type { Day, DayRange } from "../time.ts";
import { erasOf } from "./eras.ts";
import type { Observatory, RollSteps, Sunshield } from "./observatory.ts";
import type { Track } from "./track.ts";
import { bearing } from "./trigonometry.ts";
import { degrees, dot, radians } from "./vector.ts";

/** A target's roll on each day of a sky. A whole UTC day takes the roll of its noon. */
export interface DailyRoll {
  nominal(day: Day): Millidegrees;
  /** Never empty. */
  legal(day: Day): AngleSet;
}

/** One dated table of limits, keyed by the cosine of the Sun angle so that no day needs an acos. */
export interface RollTable {
  readonly lastDay: Day;
  /** Where each step but the last ends, falling. */
  readonly endCosines: readonly number[];
  readonly limits: readonly Millidegrees[];
}

const tableOf = (steps: RollSteps, lastDay: Day): RollTable => ({
  lastDay,
  endCosines: steps.slice(1).map((step) => Math.cos(radians(step.fromSunAngleDegrees))),
  limits: steps.map((step) => fromDegrees(step.offNominalDegrees)),
});

const ANY_ROLL: RollSteps = [{ fromSunAngleDegrees: 0, offNominalDegrees: 180 }];

export const rollTablesOf = (rules: Observatory["rollRules"], days: DayRange): RollTable[] =>
  erasOf(rules ?? [{ from: days.firstDay, steps: ANY_ROLL }], days).map(({ rule, lastDay }) =>
    tableOf(rule.steps, lastDay),
  );

/** How far off nominal a sunshield allows, given the cosine of the Sun angle. */
function shieldedRoll(shield: Sunshield, cosine: number): Millidegrees {
  const sunAngle = Math.acos(Math.max(-1, Math.min(1, cosine)));
  const shortfall = Math.max(0, shield.fullFromSunAngleDegrees - degrees(sunAngle));
  const tilt = Math.max(0, shield.tiltDegrees - shield.lossPerDegree * shortfall);
  const sine = Math.sin(radians(tilt)) / Math.sin(sunAngle);
  return sine < 1 ? fromDegrees(degrees(Math.asin(sine))) : CIRCLE / 2;
}

/**
 * Works a day out when it is asked for and keeps only that day, so a target costs no table.
 * The fields that change are a cache: days may be asked for in any order.
 */
export class ModelledRoll implements DailyRoll {
  private readonly target: Track;
  private readonly sun: Track;
  private readonly tables: readonly RollTable[];
  private readonly shield: Sunshield | undefined;
  private day: Day | undefined;
  private nominalOfDay: Millidegrees = 0;
  /** Where the last day's Sun angle fell in its table. The next day's is seldom far off. */
  private step = 0;

  constructor(target: Track, sun: Track, tables: readonly RollTable[], shield?: Sunshield) {
    this.target = target;
    this.sun = sun;
    this.tables = tables;
    this.shield = shield;
  }

  /** The position angle of the Sun at the target, north through east, plus 180°. */
  nominal(day: Day): Millidegrees {
    if (day !== this.day) {
      const target = this.target.atNoon(day);
      const sun = this.sun.atNoon(day);
      // Both parts carry a factor of cos(Dec). At Dec ±90 that rounds to 6e-17, not to 0, and the
      // target's x and y still hold its RA, so north stays defined.
      const west = sun.x * target.y - sun.y * target.x;
      const south =
        target.z * (sun.x * target.x + sun.y * target.y) -
        sun.z * (target.x * target.x + target.y * target.y);
      this.nominalOfDay = bearing(west, south);
      this.day = day;
    }
    return this.nominalOfDay;
  }

  legal(day: Day): AngleSet {
    const nominal = this.nominal(day);
    const limit = this.limitOn(day);
    const from = (nominal - limit) | 0;
    const to = (nominal + limit) | 0;
    return from >= 0 && to < CIRCLE ? [from, to] : arc(from, to);
  }

  private limitOn(day: Day): Millidegrees {
    const { tables } = this;
    let era = 0;
    while (era < tables.length - 1 && day > tables[era].lastDay) era++;
    const { endCosines, limits } = tables[era];
    const cosine = dot(this.target.atNoon(day), this.sun.atNoon(day));
    let step = Math.min(this.step, endCosines.length);
    while (step < endCosines.length && cosine <= endCosines[step]) step++;
    while (step > 0 && cosine > endCosines[step - 1]) step--;
    this.step = step;
    return this.shield ? Math.min(limits[step], shieldedRoll(this.shield, cosine)) : limits[step];
  }
}
