import { extend, type Interval, type Intervals, spanOfDays } from "../intervals.ts";
import { type DayRange, dayCount, endOfDay, startOfDay } from "../time.ts";
import { timesClearOf } from "./avoidance.ts";
import { isBeyondMoon, type SkyBody } from "./ephemeris.ts";
import { type Era, erasOf } from "./eras.ts";
import type { Observatory } from "./observatory.ts";
import { type Orbit, orbitOf, staleOrbitWarning } from "./orbit.ts";
import { type Ephemeris, heliocentricCorrection, type PhaseRange, timesInPhase } from "./phase.ts";
import { type DailyRoll, ModelledRoll, type RollTable, rollTablesOf } from "./roll.ts";
import type { OrbitNeeds, Position } from "./target.ts";
import { BodyTrack, FixedTrack, noonOf, type Track } from "./track.ts";
import { Pass } from "./visibility.ts";

export type { DailyRoll };

/** What an observatory can see through some days. Every answer lies within them. */
export interface Sky {
  readonly days: DayRange;
  clearOfSun(position: Position): Intervals;
  clearOfMoon(position: Position): Intervals;
  roll(position: Position): DailyRoll;
  /** The whole days on which the Earth stays out of the way for long enough in each orbit. */
  visibility(position: Position, needs: OrbitNeeds): Intervals;
  /** The whole days on which the Earth is never in the way. */
  continuousViewing(position: Position): Intervals;
  /** With no position there is no heliocentric correction. */
  inPhase(position: Position | undefined, ephemeris: Ephemeris, phase: PhaseRange): Intervals;
  /** A sentence, if some day is over two years from the nearest element set. */
  elementSetWarning(): string | undefined;
}

/** Cheap: tables are built on first use. Two skies give the same answers for the days they share. */
export const skyOver = (observatory: Observatory, days: DayRange): Sky =>
  new ModelledSky(observatory, days);

class ModelledSky implements Sky {
  readonly days: DayRange;
  private readonly span: Interval;
  private readonly observatory: Observatory;
  private readonly sunEras: readonly Era<{ readonly degrees: number }>[];
  private readonly bodies = new Map<SkyBody, BodyTrack>();
  private rollTables: readonly RollTable[] | undefined;
  private noonOrbits: readonly Orbit[] | undefined;

  constructor(observatory: Observatory, days: DayRange) {
    this.days = days;
    this.span = spanOfDays(days);
    this.observatory = observatory;
    this.sunEras = erasOf(observatory.sunLimits, days);
  }

  clearOfSun(position: Position): Intervals {
    const target = this.trackOf(position);
    const clear: Interval[] = [];
    for (const era of this.sunEras) {
      const pieces = timesClearOf(target, this.body("SUN"), era.rule.degrees, spanOfDays(era));
      for (const { start, end } of pieces) extend(clear, start, end);
    }
    return clear;
  }

  clearOfMoon(position: Position): Intervals {
    const { moonLimitDegrees } = this.observatory;
    const target = this.trackOf(position);
    return target instanceof FixedTrack && isBeyondMoon(target.at(), moonLimitDegrees)
      ? [this.span]
      : timesClearOf(target, this.body("MOON"), moonLimitDegrees, this.span);
  }

  roll(position: Position): DailyRoll {
    this.rollTables ??= rollTablesOf(this.observatory.rollRules, this.days);
    return new ModelledRoll(this.trackOf(position), this.body("SUN"), this.rollTables);
  }

  visibility(position: Position, needs: OrbitNeeds): Intervals {
    return this.daysWhen(position, (pass) => pass.holds(needs));
  }

  continuousViewing(position: Position): Intervals {
    return this.daysWhen(position, (pass) => pass.isUnbroken());
  }

  inPhase(position: Position | undefined, ephemeris: Ephemeris, phase: PhaseRange): Intervals {
    const correction = position
      ? heliocentricCorrection(this.trackOf(position), this.body("SUN"))
      : (): number => 0;
    return timesInPhase(this.span, correction, ephemeris, phase);
  }

  elementSetWarning(): string | undefined {
    return staleOrbitWarning(this.observatory.elementSets, this.days);
  }

  private body(body: SkyBody): BodyTrack {
    const track = this.bodies.get(body) ?? new BodyTrack(body, this.days);
    this.bodies.set(body, track);
    return track;
  }

  private trackOf(position: Position): Track {
    return "body" in position
      ? this.body(position.body)
      : new FixedTrack(position.ra, position.dec);
  }

  private orbits(): readonly Orbit[] {
    if (!this.noonOrbits) {
      const orbitAt = orbitOf(this.observatory.elementSets);
      this.noonOrbits = Array.from({ length: dayCount(this.days) }, (_, i) =>
        orbitAt(noonOf(this.days.firstDay + i)),
      );
    }
    return this.noonOrbits;
  }

  /** As with roll, a whole day is judged by its noon. */
  private daysWhen(position: Position, suits: (pass: Pass) => boolean): Intervals {
    const target = this.trackOf(position);
    const sun = this.body("SUN");
    const open: Interval[] = [];
    this.orbits().forEach((orbit, i) => {
      const day = this.days.firstDay + i;
      const pass = new Pass(this.observatory, orbit, target.atNoon(day), sun.atNoon(day));
      if (suits(pass)) extend(open, startOfDay(day), endOfDay(day));
    });
    return open;
  }
}
