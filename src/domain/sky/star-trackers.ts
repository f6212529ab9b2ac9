// The star-tracker rule: at which of a day's legal rolls the trackers can hold the telescope until
// its guide stars are found. A place in the orbit is its angle from the target's highest point, in
// thousandths of a degree. A cycle tries millions of rolls, so trying one allocates nothing.
import {
  type AngleSet,
  arc,
  CIRCLE,
  fromDegrees,
  type Millidegrees,
  NO_ANGLES,
  uniteAngles,
  wrap,
} from "../angles.ts";
import type { Seconds } from "../time.ts";
import type { Satellite, StarTrackers } from "./observatory.ts";
import type { Orbit } from "./orbit.ts";
import { bearing, cosine, sine } from "./trigonometry.ts";
import { radians, TURN, type Vector } from "./vector.ts";
import { Pass } from "./visibility.ts";

const PER_RADIAN = CIRCLE / TURN;

/** Where things stand at 12:00 UTC, which decides the whole day. */
export interface Noon {
  readonly sun: Vector;
  readonly moon: Vector;
  readonly orbit: Orbit;
  /** How far the telescope moves on in a second. */
  readonly perSecond: number;
  /** The sine of the least height above the horizontal that the limb allows a tracker. */
  readonly leastHeight: number;
  /** The same for guiding on the target, over a lit limb and a dark one. */
  readonly leastIfLit: number;
  readonly leastIfDark: number;
}

export function noonWith(
  sun: Vector,
  moon: Vector,
  orbit: Orbit,
  { limbLimits: { guiding } }: Satellite,
  rule: StarTrackers,
): Noon {
  const over = (limbDegrees: number): number => Math.sin(radians(limbDegrees) - orbit.dip);
  return {
    sun,
    moon,
    orbit,
    perSecond: PER_RADIAN / orbit.secondsPerRadian,
    leastHeight: over(rule.limbDegrees),
    leastIfLit: over(guiding.litDegrees),
    leastIfDark: over(guiding.darkDegrees),
  };
}

/** Where each direction's parts toward the target, north and east begin in `Acquisitions.parts`. */
const SUN = 0;
const MOON = 3;
/** The zenith at the target's highest point, and a quarter of an orbit later. */
const PEAK = 6;
const AHEAD = 9;

/** Where each begins in `Acquisitions.guided`. */
const RISE = 0;
const SET = 2;

/** More than the rounding of places can put a height out by. */
const ROUNDING = 1e-4;

/** How far each side of its highest point a direction stays above a height. Both are sines. */
const reachOf = (peakSquared: number, height: number): Millidegrees =>
  bearing(Math.sqrt(Math.max(0, peakSquared - height * height)), height);

/** A legal roll is one arc. Its high end lies past 360° if it passes through 0. */
const lowEnd = (legal: AngleSet): Millidegrees => (legal.length > 2 ? legal[2] : legal[0]);
const highEnd = (legal: AngleSet): Millidegrees =>
  legal.length > 2 ? legal[1] + CIRCLE : legal[1];

/** The acquisitions of one target on one day at a time, which `on` sets. */
export class Acquisitions {
  private readonly observatory: Satellite;
  private readonly rule: StarTrackers;
  private readonly step: Millidegrees;
  private readonly cosSun: number;
  private readonly cosMoon: number;
  /** `[v1, v2, v3, ...]` for each tracker. */
  private readonly directions: Float64Array;
  /** The unit vectors toward the target, north and east. East has no z. */
  private readonly axes = new Float64Array(8);
  private readonly parts = new Float64Array(12);
  /** At the roll being tried, `[at PEAK, at AHEAD, ...]` for each tracker clear of Sun and Moon. */
  private readonly heights: Float64Array;
  /** `[opens, closes, ...]` for each of those that is ever clear of the Earth. */
  private readonly arcs: Int32Array;
  /** Where the target rises and sets through the guiding limit: `[low, high]` bounds on each. */
  private readonly guided = new Float64Array(4);
  /**
   * Whatever the start, one tracker must be clear all through a certain stretch of the orbit. This
   * holds the cosine and sine of each end, and then the height that the tracker must pass there.
   */
  private readonly stretch = new Float64Array(5);
  private noon!: Noon;
  private target!: Vector;
  private needSeconds: Seconds = 0;
  /** Which roll was last found open. The next day's is often the same. */
  private likeliest = 0;

  constructor(observatory: Satellite, rule: StarTrackers) {
    this.observatory = observatory;
    this.rule = rule;
    this.step = fromDegrees(rule.rollStepDegrees) | 0;
    this.cosSun = Math.cos(radians(rule.sunDegrees));
    this.cosMoon = Math.cos(radians(rule.moonDegrees));
    this.directions = Float64Array.from(rule.directions.flatMap(({ v1, v2, v3 }) => [v1, v2, v3]));
    this.heights = new Float64Array(2 * rule.directions.length);
    this.arcs = new Int32Array(2 * rule.directions.length);
  }

  on(noon: Noon, target: Vector, needSeconds: Seconds): this {
    const { parts, stretch, rule } = this;
    if (target !== this.target) this.aimAt(target);
    this.noon = noon;
    this.needSeconds = needSeconds;
    this.resolve(SUN, noon.sun);
    this.resolve(MOON, noon.moon);
    this.resolve(PEAK, noon.orbit.pole);
    const up = parts[PEAK];
    const north = parts[PEAK + 1];
    const east = parts[PEAK + 2];
    const height = Math.max(1e-6, Math.sqrt(north * north + east * east));
    parts[PEAK] = height;
    parts[AHEAD + 1] = -east / height;
    parts[AHEAD + 2] = north / height;
    parts[PEAK + 1] = -up * parts[AHEAD + 2];
    parts[PEAK + 2] = up * parts[AHEAD + 1];

    // Rise and setting lie between those over a lit limb and a dark one. Few rolls turn on just where.
    const least = reachOf(height * height, noon.leastIfLit) - 1;
    const most = reachOf(height * height, noon.leastIfDark) + 1;
    this.guided[RISE] = -most;
    this.guided[RISE + 1] = -least;
    this.guided[SET] = least;
    this.guided[SET + 1] = most;

    const early = this.lastStart(1) - rule.secondsBefore * noon.perSecond;
    const late = this.guided[RISE] + rule.secondsAfter * noon.perSecond;
    const from = wrap(Math.round(early)) | 0;
    const to = wrap(Math.round(late)) | 0;
    stretch[0] = cosine(from);
    stretch[1] = sine(from);
    stretch[2] = cosine(to);
    stretch[3] = sine(to);
    stretch[4] = early <= late ? noon.leastHeight - ROUNDING : -Infinity;
    return this;
  }

  /** Tries rolls from the low end in steps, and the high end. Neighbouring open ones join. */
  openRolls(legal: AngleSet): AngleSet {
    const high = highEnd(legal);
    let open = NO_ANGLES;
    let from: Millidegrees | undefined;
    let to = 0;
    for (let next = lowEnd(legal); next < high + this.step; next += this.step) {
      const roll = Math.min(next, high);
      if (this.isOpenAt(roll)) {
        from ??= roll;
        to = roll;
      } else if (from !== undefined) {
        open = uniteAngles(open, arc(from, to));
        from = undefined;
      }
    }
    return from === undefined ? open : uniteAngles(open, arc(from, to));
  }

  hasOpenRoll(legal: AngleSet): boolean {
    const low = lowEnd(legal);
    const high = highEnd(legal);
    const count = Math.ceil((high - low) / this.step) + 1;
    for (let i = 0, index = this.likeliest; i < count; i++, index++) {
      if (index >= count) index = 0;
      if (!this.isOpenAt(Math.min(low + index * this.step, high))) continue;
      this.likeliest = index;
      return true;
    }
    return false;
  }

  private aimAt(target: Vector): void {
    const { x, y, z } = target;
    // At Dec ±90 the target's x and y still hold its right ascension, so east stays defined.
    const level = Math.sqrt(x * x + y * y);
    this.axes.set([x, y, z, (-x * z) / level, (-y * z) / level, level, -y / level, x / level]);
    this.target = target;
  }

  private resolve(at: number, { x, y, z }: Vector): void {
    const { parts, axes } = this;
    parts[at] = x * axes[0] + y * axes[1] + z * axes[2];
    parts[at + 1] = x * axes[3] + y * axes[4] + z * axes[5];
    parts[at + 2] = x * axes[6] + y * axes[7];
  }

  /** The low or the high bound on the last start that leaves the visit its time. */
  private lastStart(bound: 0 | 1): number {
    const { guided } = this;
    return Math.max(
      guided[RISE + bound],
      guided[SET + bound] - this.needSeconds * this.noon.perSecond,
    );
  }

  private isOpenAt(orient: Millidegrees): boolean {
    const trackers = this.findHeights(orient);
    return trackers > 0 && this.canHold(this.findClearArcs(trackers));
  }

  /** Whether some start has one tracker clear for long enough round it, and a second with that one. */
  private canHold(count: number): boolean {
    const { arcs, rule } = this;
    const { perSecond } = this.noon;
    const soonest = this.guided[RISE];
    const latest = this.lastStart(1);
    for (let i = 0; count > 2 && i < count; i += 2) {
      const alone = arcs[i] + rule.secondsBefore * perSecond;
      const last = arcs[i + 1] - rule.secondsAfter * perSecond;
      for (let turn = -CIRCLE; alone <= last && turn <= CIRCLE; turn += CIRCLE) {
        if (last + turn < soonest || alone + turn > latest) continue;
        const first = Math.max(alone, this.whenJoined(i, count));
        if (first <= last && this.canStartWithin(first + turn, last + turn)) return true;
      }
    }
    return false;
  }

  /** The first place by which a second tracker has been clear for long enough in one's arc. */
  private whenJoined(first: number, count: number): number {
    const { arcs } = this;
    const least = this.rule.secondsTogether * this.noon.perSecond;
    let soonest = Infinity;
    for (let i = 0; i < count; i += 2) {
      for (let turn = -CIRCLE; i !== first && turn <= CIRCLE; turn += CIRCLE) {
        const joined = Math.max(arcs[first], arcs[i] + turn) + least;
        if (joined <= arcs[i + 1] + turn && joined < soonest) soonest = joined;
      }
    }
    return soonest;
  }

  private canStartWithin(first: number, last: number): boolean {
    const { guided } = this;
    while (last >= guided[RISE] && first <= this.lastStart(1)) {
      const hasRisen = last >= guided[RISE + 1];
      if (hasRisen && first <= this.lastStart(0)) return true;
      this.settle(hasRisen && guided[SET] !== guided[SET + 1] ? SET : RISE);
    }
    return false;
  }

  /** Finds just where the target rises or sets, which is costly. */
  private settle(end: typeof RISE | typeof SET): void {
    const pass = new Pass(this.observatory, this.noon.orbit, this.target, this.noon.sun);
    this.guided.fill(
      PER_RADIAN * (end === RISE ? pass.guidedRise() : pass.guidedSetting()),
      end,
      end + 2,
    );
  }

  /** Fills `heights`, and says how much of it. The answer is 0 if the roll is plainly closed, as most are. */
  private findHeights(orient: Millidegrees): number {
    const { parts, heights, stretch, directions, cosSun, cosMoon } = this;
    // V3 has the position angle ORIENT − 180°, and V2 is V3 × V1.
    const cos = -cosine(orient);
    const sin = -sine(orient);
    let count = 0;
    let mayHold = false;
    for (let i = 0; i < directions.length; i += 3) {
      const up = directions[i];
      const north = directions[i + 2] * cos - directions[i + 1] * sin;
      const east = directions[i + 1] * cos + directions[i + 2] * sin;
      if (up * parts[SUN] + north * parts[SUN + 1] + east * parts[SUN + 2] > cosSun) continue;
      if (up * parts[MOON] + north * parts[MOON + 1] + east * parts[MOON + 2] > cosMoon) continue;
      const atPeak = up * parts[PEAK] + north * parts[PEAK + 1] + east * parts[PEAK + 2];
      const ahead = north * parts[AHEAD + 1] + east * parts[AHEAD + 2];
      heights[count++] = atPeak;
      heights[count++] = ahead;
      mayHold ||=
        atPeak * stretch[0] + ahead * stretch[1] > stretch[4] &&
        atPeak * stretch[2] + ahead * stretch[3] > stretch[4];
    }
    return mayHold && count > 2 ? count : 0;
  }

  /** Fills `arcs` from so much of `heights`, and says how much of it. */
  private findClearArcs(filled: number): number {
    const { heights, arcs } = this;
    let count = 0;
    for (let i = 0; i < filled; i += 2) {
      const atPeak = heights[i];
      const ahead = heights[i + 1];
      const reach = reachOf(atPeak * atPeak + ahead * ahead, this.noon.leastHeight);
      if (reach === 0) continue;
      const centre = bearing(-ahead, -atPeak) - CIRCLE / 2;
      arcs[count++] = centre - reach;
      arcs[count++] = centre + reach;
    }
    return count;
  }
}
