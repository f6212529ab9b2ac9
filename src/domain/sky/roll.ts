import { type AngleSet, arc, CIRCLE, fromDegrees, type Millidegrees } from "../angles.ts";
import type { Day, DayRange } from "../time.ts";
import { erasOf } from "./eras.ts";
import type { Observatory, RollSteps } from "./observatory.ts";
import { FixedTrack, type Track } from "./track.ts";
import { dot, radians, TURN } from "./vector.ts";

/** A target's roll on each day of a sky. A whole UTC day takes the roll of its noon. */
export interface DailyRoll {
  nominal(day: Day): Millidegrees;
  /** Never empty. */
  legal(day: Day): AngleSet;
}

/** One dated table of limits, keyed by the cosine of the Sun angle so that no day needs an acos. */
export interface RollTable {
  readonly lastDay: Day;
  /** Falling. The first step has no bound, so each step ends at the next one's cosine. */
  readonly endCosines: readonly number[];
  readonly limits: readonly Millidegrees[];
}

const tableOf = (steps: RollSteps, lastDay: Day): RollTable => ({
  lastDay,
  endCosines: steps.slice(1).map((step) => Math.cos(radians(step.fromSunAngleDegrees))),
  limits: steps.map((step) => fromDegrees(step.offNominalDegrees)),
});

export const rollTablesOf = (rules: Observatory["rollRules"], days: DayRange): RollTable[] =>
  erasOf(rules, days).map(({ rule, lastDay }) => tableOf(rule.steps, lastDay));

function limitOn(tables: readonly RollTable[], day: Day, cosSunAngle: number): Millidegrees {
  let era = 0;
  while (era < tables.length - 1 && day > tables[era].lastDay) era++;
  const { endCosines, limits } = tables[era];
  let low = 0;
  let high = endCosines.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (cosSunAngle <= endCosines[middle]) low = middle + 1;
    else high = middle;
  }
  return limits[low];
}

/** Works each day out when it is asked for, which costs little more than reading a table. */
export class ModelledRoll implements DailyRoll {
  private readonly target: Track;
  private readonly sun: Track;
  private readonly tables: readonly RollTable[];
  /** At a pole the direction no longer holds the RA, which alone says where north is. */
  private readonly fixedRa: { readonly cos: number; readonly sin: number } | undefined;

  constructor(target: Track, sun: Track, tables: readonly RollTable[]) {
    this.target = target;
    this.sun = sun;
    this.tables = tables;
    this.fixedRa =
      target instanceof FixedTrack
        ? { cos: Math.cos(target.ra), sin: Math.sin(target.ra) }
        : undefined;
  }

  /** The position angle of the Sun at the target, north through east, plus 180°. */
  nominal(day: Day): Millidegrees {
    const { x, y, z } = this.target.atNoon(day);
    const sun = this.sun.atNoon(day);
    const cosDec = Math.sqrt(x * x + y * y);
    const cosRa = this.fixedRa ? this.fixedRa.cos : x / cosDec;
    const sinRa = this.fixedRa ? this.fixedRa.sin : y / cosDec;
    const east = sun.y * cosRa - sun.x * sinRa;
    const north = sun.z * cosDec - z * (sun.x * cosRa + sun.y * sinRa);
    return Math.round(Math.atan2(east, north) * (CIRCLE / TURN) + CIRCLE / 2) % CIRCLE;
  }

  legal(day: Day): AngleSet {
    const nominal = this.nominal(day);
    const limit = limitOn(this.tables, day, dot(this.target.atNoon(day), this.sun.atNoon(day)));
    return arc(nominal - limit, nominal + limit);
  }
}
