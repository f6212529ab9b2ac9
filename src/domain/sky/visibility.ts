// Orbital visibility (3.1): how long in each orbit the Earth leaves a target in view.
import type { LimbLimit, Satellite } from "./observatory.ts";
import type { Orbit } from "./orbit.ts";
import type { OrbitNeeds } from "./target.ts";
import { cross, dot, type Radians, radians, type Vector } from "./vector.ts";

/** The side of the telescope's closest approach to the target: before it, or after. */
const RISING = -1;
const SETTING = 1;
type Side = typeof RISING | typeof SETTING;

/** How finely the limb is tried for light: about 30 s of a low orbit. */
const SCAN_STEP: Radians = radians(2);
/** Halvings of that step, which place the terminator to a quarter of a second. */
const REFINEMENTS = 7;

/**
 * How far each side of its highest point a direction stays above an angle from the limb. `peak` is
 * the sine of its height there, which is the length of its projection on the orbit's plane.
 */
export function reachAbove(limbDegrees: number, { dip }: Orbit, peak: number): Radians {
  return Math.acos(Math.max(-1, Math.min(1, Math.sin(radians(limbDegrees) - dip) / peak)));
}

/**
 * One orbit as a target sees it. A place in the orbit is its angle from the point at which the
 * target stands highest.
 */
export class Pass {
  private readonly observatory: Satellite;
  private readonly orbit: Orbit;
  /** The sine of the target's height above the horizontal at its highest. */
  private readonly peak: number;
  /** The Sun's parts: toward the highest point, a quarter orbit on from it, and toward the target. */
  private readonly sunAtPeak: number;
  private readonly sunAhead: number;
  private readonly sunAtTarget: number;
  private readonly cosDark: number;

  constructor(observatory: Satellite, orbit: Orbit, target: Vector, sun: Vector) {
    this.observatory = observatory;
    this.orbit = orbit;
    const offPlane = dot(target, orbit.pole);
    this.peak = Math.sqrt(Math.max(1e-12, 1 - offPlane ** 2));
    this.sunAtTarget = dot(sun, target);
    this.sunAtPeak = (this.sunAtTarget - offPlane * dot(sun, orbit.pole)) / this.peak;
    this.sunAhead = dot(sun, cross(orbit.pole, target)) / this.peak;
    this.cosDark = Math.cos(radians(observatory.darkLimbDegrees));
  }

  holds({ pcsTime, siVisUtilization, pcsVisibility, lowSky }: OrbitNeeds): boolean {
    const { limbLimits } = this.observatory;
    const science = lowSky ? limbLimits.lowSky : limbLimits.instruments;
    return (
      this.lasts(science, pcsTime + siVisUtilization) &&
      this.lasts(limbLimits.guiding, pcsVisibility)
    );
  }

  /** The place at which the target rises through the guiding limit. */
  guidedRise(): Radians {
    return -this.reach(this.observatory.limbLimits.guiding, RISING);
  }

  guidedSetting(): Radians {
    return this.reach(this.observatory.limbLimits.guiding, SETTING);
  }

  isUnbroken(): boolean {
    const { guiding, instruments } = this.observatory.limbLimits;
    return [guiding, instruments].every(
      (limit) =>
        this.reachAbove(limit.darkDegrees) === Math.PI &&
        this.reach(limit, RISING) === Math.PI &&
        this.reach(limit, SETTING) === Math.PI,
    );
  }

  /** Whether there is time enough from rising through the guiding limit to setting through `end`. */
  private lasts(end: LimbLimit, seconds: number): boolean {
    const { limbLimits, visibilityMarginSeconds } = this.observatory;
    const start = limbLimits.guiding;
    const needed = (seconds + visibilityMarginSeconds) / this.orbit.secondsPerRadian;
    // An Earth that is all lit, or all dark, settles most days with no search for the terminator.
    if (this.reachAbove(start.litDegrees) + this.reachAbove(end.litDegrees) >= needed) return true;
    if (this.reachAbove(start.darkDegrees) + this.reachAbove(end.darkDegrees) < needed)
      return false;
    return this.reach(start, RISING) + this.reach(end, SETTING) >= needed;
  }

  /** How far from the highest point the target stays within a limit; π if it always does. */
  private reach({ litDegrees, darkDegrees }: LimbLimit, side: Side): Radians {
    const ifLit = this.reachAbove(litDegrees);
    const ifDark = this.reachAbove(darkDegrees);
    const cosLimit = Math.cos(radians(litDegrees));
    if (ifLit === ifDark || this.isNearLitLimb(side * ifLit, cosLimit)) return ifLit;
    for (let from = ifLit; from < ifDark; from += SCAN_STEP) {
      let clear = from;
      let blocked = Math.min(ifDark, from + SCAN_STEP);
      if (!this.isNearLitLimb(side * blocked, cosLimit)) continue;
      for (let i = 0; i < REFINEMENTS; i++) {
        const middle = (clear + blocked) / 2;
        if (this.isNearLitLimb(side * middle, cosLimit)) blocked = middle;
        else clear = middle;
      }
      return clear;
    }
    return ifDark;
  }

  private reachAbove(limbDegrees: number): Radians {
    return reachAbove(limbDegrees, this.orbit, this.peak);
  }

  /**
   * Takes a place at which the target is within the limit of some stretch of the limb, and tries
   * the point of that stretch at which the Sun stands highest. Azimuths are from the target's.
   */
  private isNearLitLimb(place: Radians, cosLimit: number): boolean {
    const { cosDip, sinDip } = this.orbit;
    const cos = Math.cos(place);
    const targetUp = this.peak * cos;
    const targetLevel = Math.sqrt(1 - targetUp ** 2);
    const sunUp = this.sunAtPeak * cos + this.sunAhead * Math.sin(place);
    const sunLevel = Math.sqrt(Math.max(0, 1 - sunUp ** 2));
    const sunAlong = (this.sunAtTarget - targetUp * sunUp) / targetLevel;
    const sunAcross = Math.sqrt(Math.max(0, sunLevel ** 2 - sunAlong ** 2));
    const cosAzimuth = Math.min(1, (cosLimit + targetUp * sinDip) / (targetLevel * cosDip));
    const sunOverLimb =
      sunAlong >= sunLevel * cosAzimuth || cosAzimuth <= -1
        ? sunLevel
        : sunAlong * cosAzimuth + sunAcross * Math.sqrt(1 - cosAzimuth ** 2);
    return sunUp * cosDip + sunOverLimb * sinDip >= this.cosDark;
  }
}
