import { C_AUDAY } from "astronomy-engine";
import { extend, type Interval, type Intervals } from "../intervals.ts";
import { DAY, type Instant, type Seconds } from "../time.ts";
import type { BodyTrack, Track } from "./track.ts";
import { dot } from "./vector.ts";

export interface Ephemeris {
  /** The period. */
  readonly days: number;
  readonly zeroPhaseHjd: number;
}

/** Fractions of a period. It runs upward from `from` to `to`, maybe through 0. */
export interface PhaseRange {
  readonly from: number;
  readonly to: number;
}

/** Heliocentric time minus UTC, in seconds: 507 at most, either way. */
export type Correction = (time: Instant) => number;

const JD_OF_1970 = 2_440_587.5;
const LIGHT_SECONDS_PER_AU = DAY / C_AUDAY;

export const heliocentricCorrection =
  (target: Track, sun: BodyTrack): Correction =>
  (time) =>
    -dot(sun.positionAt(time), target.at(time)) * LIGHT_SECONDS_PER_AU;

/**
 * Each window opens `lead` early. Each edge is the nearest second, so that a range of no width
 * still holds a start.
 */
export function timesInPhase(
  span: Interval,
  correction: Correction,
  ephemeris: Ephemeris,
  phase: PhaseRange,
  lead: Seconds = 0,
): Intervals {
  const period = ephemeris.days * DAY;
  const from = phase.from - lead / period;
  const width = phase.to >= phase.from ? phase.to - from : phase.to - from + 1;
  if (width >= 1) return [span];
  const zero = (ephemeris.zeroPhaseHjd - JD_OF_1970) * DAY;
  // An edge beyond these is outside the span, and maybe outside the days that the correction knows.
  const earliest = span.start - 1 + correction(span.start);
  const latest = span.end + 1 + correction(span.end);
  const utcOf = (cycles: number): Instant => {
    const heliocentric = Math.max(earliest, Math.min(latest, zero + cycles * period));
    // The correction changes by a second in three hours at most, so a second pass is enough.
    return Math.round(heliocentric - correction(heliocentric - correction(heliocentric)));
  };
  const first = Math.ceil((earliest - zero) / period - from - width);
  // Counted, as adding 1 to the cycle number of an absurdly distant epoch would not change it.
  const count = Math.min(
    Math.floor((latest - zero) / period - from) - first + 1,
    (latest - earliest) / period + 2,
  );
  const times: Interval[] = [];
  for (let i = 0; i < count; i++) {
    const start = Math.max(span.start, utcOf(first + i + from));
    const end = Math.min(span.end, utcOf(first + i + from + width));
    if (start <= end) extend(times, start, end);
  }
  return times;
}
