import type { LimbLimit, Observatory } from "./observatory.ts";
import type { Orbit } from "./orbit.ts";
import type { OrbitNeeds } from "./target.ts";
import { cross, dot, type Radians, radians, type Vector } from "./vector.ts";

/** The side of the telescope's closest approach to the target: before it, or after. */
const RISING = -1;
const SETTING = 1;
type Side = typeof RISING | typeof SETTING;

/** How finely the limb is tried for light: about 15 s of a low orbit. */
const SCAN_STEP: Radians = radians(1);
/** Halvings of that step, which place the terminator to a quarter of a second. */
const REFINEMENTS = 6;

/**
 * One orbit as a target sees it. A place in the orbit is its angle from the point at which the
 * target stands highest. The limb that counts is the point of it nearest to the target.
 */
export class Pass {
  private readonly observatory: Observatory;
  private readonly orbit: Orbit;
  /** The sine of the target's height above the horizontal at its highest. */
  private readonly peak: number;
  /** The Sun's parts: toward the highest point, a quarter orbit on from it, and toward the target. */
  private readonly sunUp: number;
  private readonly sunAhead: number;
  private readonly sunAtTarget: number;
  private readonly cosDark: number;

  constructor(observatory: Observatory, orbit: Orbit, target: Vector, sun: Vector) {
    this.observatory = observatory;
    this.orbit = orbit;
    const offPlane = dot(target, orbit.pole);
    this.peak = Math.sqrt(Math.max(1e-12, 1 - offPlane ** 2));
    this.sunAtTarget = dot(sun, target);
    this.sunUp = (this.sunAtTarget - offPlane * dot(sun, orbit.pole)) / this.peak;
    this.sunAhead = dot(sun, cross(orbit.pole, target)) / this.peak;
    this.cosDark = Math.cos(radians(observatory.darkLimbDegrees));
  }

  holds({ pcsTime, siVisUtilization, pcsVisibility, lowSky }: OrbitNeeds): boolean {
    const { limbLimits, visibilityMarginSeconds } = this.observatory;
    const acquisition = this.reach(limbLimits.guiding, RISING);
    const lasts = (limit: LimbLimit, seconds: number): boolean =>
      (acquisition + this.reach(limit, SETTING)) * this.orbit.secondsPerRadian >=
      seconds + visibilityMarginSeconds;
    return (
      lasts(lowSky ? limbLimits.lowSky : limbLimits.instruments, pcsTime + siVisUtilization) &&
      lasts(limbLimits.guiding, pcsVisibility)
    );
  }

  isUnbroken(): boolean {
    const { guiding, instruments } = this.observatory.limbLimits;
    return [guiding, instruments].every(
      (limit) => this.reach(limit, RISING) === Math.PI && this.reach(limit, SETTING) === Math.PI,
    );
  }

  /** How far from the highest point the target stays above a limit; π if it always does. */
  private reach({ litDegrees, darkDegrees }: LimbLimit, side: Side): Radians {
    const ifLit = this.reachAbove(litDegrees);
    const ifDark = this.reachAbove(darkDegrees);
    const sure = Math.min(ifLit, ifDark);
    const most = Math.max(ifLit, ifDark);
    const isBlocked = (place: Radians): boolean => this.isLit(side * place) === ifLit < ifDark;
    if (sure === most || isBlocked(sure)) return sure;
    for (let clear = sure; clear < most; clear += SCAN_STEP) {
      let blocked = Math.min(most, clear + SCAN_STEP);
      if (!isBlocked(blocked)) continue;
      for (let i = 0; i < REFINEMENTS; i++) {
        const middle = (clear + blocked) / 2;
        if (isBlocked(middle)) blocked = middle;
        else clear = middle;
      }
      return clear;
    }
    return most;
  }

  private reachAbove(limbDegrees: number): Radians {
    const cosine = Math.sin(radians(limbDegrees) - this.orbit.dip) / this.peak;
    return Math.acos(Math.max(-1, Math.min(1, cosine)));
  }

  /** The limb's point lies `dip` from the point below the telescope, toward the target. */
  private isLit(place: Radians): boolean {
    const cos = Math.cos(place);
    const sunOverhead = this.sunUp * cos + this.sunAhead * Math.sin(place);
    const height = this.peak * cos;
    const sunTowardTarget = (this.sunAtTarget - height * sunOverhead) / Math.sqrt(1 - height ** 2);
    const { dip } = this.orbit;
    return sunOverhead * Math.cos(dip) + sunTowardTarget * Math.sin(dip) >= this.cosDark;
  }
}
