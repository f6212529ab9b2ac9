// All that the link solver and the scheduler ask of the sky (3.1), over one stretch of days.
import { extend, type Interval, type Intervals, spanOfDays, subtract } from "../intervals.ts";
import {
  type Day,
  type DayRange,
  dayCount,
  dayOf,
  endOfDay,
  type Seconds,
  startOfDay,
} from "../time.ts";
import { AnomalyCrossings } from "./anomaly.ts";
import { timesClearOf } from "./avoidance.ts";
import { isBeyondMoon, type SkyBody } from "./ephemeris.ts";
import { type Era, erasOf } from "./eras.ts";
import { facesTravel } from "./micrometeoroids.ts";
import { isSatellite, type Observatory, type Satellite } from "./observatory.ts";
import { type Orbit, orbitOf, staleOrbitWarning } from "./orbit.ts";
import { type Ephemeris, heliocentricCorrection, type PhaseRange, timesInPhase } from "./phase.ts";
import { type DailyRoll, ModelledRoll, type RollTable, rollTablesOf } from "./roll.ts";
import { type OrbitNeeds, type Position, samePosition } from "./target.ts";
import { BodyTrack, FixedTrack, noonOf, type Track } from "./track.ts";
import { TARGETS_KEPT, type TrackedRoll, TrackerSky } from "./tracked-roll.ts";
import { Pass } from "./visibility.ts";

export type { DailyRoll, TrackedRoll };

/** How many orbits of each day the South Atlantic Anomaly leaves a visit, and the bounds on that. */
export interface UsableOrbits {
  readonly least: number;
  readonly most: number;
  on(day: Day): number;
}

/** What an observatory can see through some days. Every answer lies within them. */
export interface Sky {
  readonly days: DayRange;
  readonly observatory: Observatory;
  /** The times from which a target stays in the field of regard for some seconds. */
  clearOfSun(position: Position, seconds?: Seconds): Intervals;
  /** The same for the Moon limit. A rule that the observatory lacks closes nothing. */
  clearOfMoon(position: Position, seconds?: Seconds): Intervals;
  roll(position: Position): DailyRoll;
  /** Whether the target is in the zone on a day. Undefined if the observatory has none. */
  micrometeoroidZone(position: Position): ((day: Day) => boolean) | undefined;
  /** What the star trackers leave of each day's legal roll. Undefined if no day needs them. */
  trackedRoll(position: Position, needs?: OrbitNeeds): TrackedRoll | undefined;
  /** Undefined if the observatory has no anomaly. A model that it lacks is taken as its usual one. */
  usableOrbits(position: Position, needs?: OrbitNeeds, model?: number): UsableOrbits | undefined;
  /** The whole days on which the Earth stays out of the way for long enough in each orbit. */
  visibility(position: Position, needs: OrbitNeeds): Intervals;
  /** The whole days on which the Earth is never in the way. */
  continuousViewing(position: Position): Intervals;
  /** With no position there is no heliocentric correction. */
  inPhase(position: Position | undefined, ephemeris: Ephemeris, phase: PhaseRange): Intervals;
  /** A sentence, if some day is over two years from the nearest element set. */
  elementSetWarning(): string | undefined;
}

/** Cheap: tables are built on first use. Two skies open and close the same times on days that they share. */
export const skyOver = (observatory: Observatory, days: DayRange): Sky =>
  new ModelledSky(observatory, days);

/** What has been worked out for one target. */
interface Seen {
  readonly position: Position;
  readonly track: Track;
  clearOfSun: Intervals | undefined;
  clearOfMoon: Intervals | undefined;
  tracked: { readonly need: Seconds; readonly roll: TrackedRoll } | undefined;
}

class ModelledSky implements Sky {
  readonly days: DayRange;
  private readonly span: Interval;
  readonly observatory: Observatory;
  private readonly satellite: Satellite | undefined;
  private readonly sunEras: readonly Era<{ readonly degrees: number }>[];
  private readonly bodies = new Map<SkyBody, BodyTrack>();
  private rollTables: readonly RollTable[] | undefined;
  private noonOrbits: readonly Orbit[] | undefined;
  private trackers: TrackerSky | undefined;
  private readonly trackerEras: readonly DayRange[];
  /** The targets that were last asked about, the latest last. */
  private readonly seen: Seen[] = [];
  private readonly crossings = new Map<number, AnomalyCrossings>();
  /** A sky that goes on past this one's days, for visits that start in them and end later. */
  private longer: ModelledSky | undefined;

  constructor(observatory: Observatory, days: DayRange) {
    this.days = days;
    this.span = spanOfDays(days);
    this.observatory = observatory;
    this.satellite = isSatellite(observatory) ? observatory : undefined;
    this.sunEras = erasOf(observatory.sunLimits, days);
    this.trackerEras = erasOf(observatory.starTrackers?.periods ?? [], days).filter(
      ({ rule }) => rule.needed,
    );
  }

  clearOfSun(position: Position, seconds: Seconds = 0): Intervals {
    if (seconds > 0) return this.lasting(seconds, (sky) => sky.clearOfSun(position));
    const seen = this.seenAt(position);
    seen.clearOfSun ??= this.findClearOfSun(seen.track);
    return seen.clearOfSun;
  }

  private findClearOfSun(target: Track): Intervals {
    const clear: Interval[] = [];
    for (const era of this.sunEras) {
      const pieces = timesClearOf(target, this.body("SUN"), era.rule.degrees, spanOfDays(era));
      for (const { start, end } of pieces) extend(clear, start, end);
    }
    const { greatestSunAngleDegrees: greatest = 180 } = this.observatory;
    return greatest < 180
      ? subtract(clear, timesClearOf(target, this.body("SUN"), greatest, this.span))
      : clear;
  }

  clearOfMoon(position: Position, seconds: Seconds = 0): Intervals {
    const { moonLimitDegrees } = this.observatory;
    if (moonLimitDegrees === undefined) return [this.span];
    if (seconds > 0) return this.lasting(seconds, (sky) => sky.clearOfMoon(position));
    const seen = this.seenAt(position);
    const { track } = seen;
    seen.clearOfMoon ??=
      track instanceof FixedTrack && isBeyondMoon(track.at(), moonLimitDegrees)
        ? [this.span]
        : timesClearOf(track, this.body("MOON"), moonLimitDegrees, this.span);
    return seen.clearOfMoon;
  }

  roll(position: Position): DailyRoll {
    this.rollTables ??= rollTablesOf(this.observatory.rollRules, this.days);
    const { sunshield } = this.observatory;
    return new ModelledRoll(this.trackOf(position), this.body("SUN"), this.rollTables, sunshield);
  }

  micrometeoroidZone(position: Position): ((day: Day) => boolean) | undefined {
    const degrees = this.observatory.micrometeoroidZoneDegrees;
    return degrees ? facesTravel(this.trackOf(position), this.body("SUN"), degrees) : undefined;
  }

  trackedRoll(position: Position, needs?: OrbitNeeds): TrackedRoll | undefined {
    const { satellite } = this;
    const rule = satellite?.starTrackers;
    if (!satellite || !rule || this.trackerEras.length === 0) return undefined;
    const need = needs?.pcsVisibility ?? this.observatory.usualNeedSeconds ?? 0;
    const seen = this.seenAt(position);
    if (seen.tracked?.need === need) return seen.tracked.roll;
    this.trackers ??= new TrackerSky(satellite, rule, {
      days: this.days,
      eras: this.trackerEras,
      sun: this.body("SUN"),
      moon: this.body("MOON"),
      orbits: this.orbits(satellite),
    });
    seen.tracked = { need, roll: this.trackers.rollOf(seen.track, this.roll(position), need) };
    return seen.tracked.roll;
  }

  usableOrbits(position: Position, needs?: OrbitNeeds, model?: number): UsableOrbits | undefined {
    if (!this.satellite?.anomaly) return undefined;
    const { anomaly, limbLimits, usualNeedSeconds = 0 } = this.satellite;
    const orbits = this.orbits(this.satellite);
    const isKnown = model !== undefined && anomaly.contours.some((c) => c.models.includes(model));
    const number = isKnown ? model : anomaly.usualModel;
    const crossings =
      this.crossings.get(number) ??
      new AnomalyCrossings(anomaly, number, orbits[0], limbLimits.guiding.darkDegrees);
    this.crossings.set(number, crossings);

    const need = needs ? needs.pcsTime + needs.siVisUtilization : usualNeedSeconds;
    const counter = crossings.counter(need);
    const { firstDay } = this.days;
    const target = this.trackOf(position);
    return {
      least: crossings.least,
      most: crossings.most,
      on: (day) => counter.at(target.atNoon(day), orbits[day - firstDay].node),
    };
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
    return timesInPhase(this.span, correction, ephemeris, phase, this.observatory.phaseLeadSeconds);
  }

  elementSetWarning(): string | undefined {
    return this.satellite && staleOrbitWarning(this.satellite.elementSets, this.days);
  }

  private lasting(seconds: Seconds, clearIn: (sky: ModelledSky) => Intervals): Intervals {
    const lastDay = dayOf(this.span.end + seconds);
    if (!this.longer || this.longer.days.lastDay < lastDay)
      this.longer = new ModelledSky(this.observatory, { ...this.days, lastDay });
    return clearIn(this.longer)
      .map(({ start, end }) => ({ start, end: Math.min(end - seconds, this.span.end) }))
      .filter(({ start, end }) => start <= end);
  }

  private body(body: SkyBody): BodyTrack {
    const track = this.bodies.get(body) ?? new BodyTrack(body, this.days);
    this.bodies.set(body, track);
    return track;
  }

  private seenAt(position: Position): Seen {
    for (let i = this.seen.length - 1; i >= 0; i--)
      if (samePosition(this.seen[i].position, position)) return this.seen[i];
    const track =
      "body" in position ? this.body(position.body) : new FixedTrack(position.ra, position.dec);
    const seen = {
      position,
      track,
      clearOfSun: undefined,
      clearOfMoon: undefined,
      tracked: undefined,
    };
    if (this.seen.push(seen) > TARGETS_KEPT) this.seen.shift();
    return seen;
  }

  private trackOf(position: Position): Track {
    return this.seenAt(position).track;
  }

  private orbits({ elementSets, drag }: Satellite): readonly Orbit[] {
    if (!this.noonOrbits) {
      const orbitAt = orbitOf(elementSets, drag);
      this.noonOrbits = Array.from({ length: dayCount(this.days) }, (_, i) =>
        orbitAt(noonOf(this.days.firstDay + i)),
      );
    }
    return this.noonOrbits;
  }

  /** As with roll, a whole day is judged by its noon. */
  private daysWhen(position: Position, suits: (pass: Pass) => boolean): Intervals {
    const { satellite } = this;
    if (!satellite) return [this.span];
    const target = this.trackOf(position);
    const sun = this.body("SUN");
    const open: Interval[] = [];
    this.orbits(satellite).forEach((orbit, i) => {
      const day = this.days.firstDay + i;
      const pass = new Pass(satellite, orbit, target.atNoon(day), sun.atNoon(day));
      if (suits(pass)) extend(open, startOfDay(day), endOfDay(day));
    });
    return open;
  }
}
