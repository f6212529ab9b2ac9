import { quote, type WarningCode } from "../../domain/problems.ts";
import type { PlacedText } from "../shared/draft-proposal.ts";
import { NUMBER } from "../shared/values/typed-text.ts";

export interface Exposure {
  readonly place: string;
  targetName: string;
  /** Its special requirements, as text. */
  conditions: string;
  /** The time of all its iterations, or 0 where that is not given. */
  seconds: number;
}

/** Notes a doubt about one visit. */
export type Warn = (place: string, message: string, code: WarningCode) => void;

/** About what is left of an orbit after the Earth and the overheads. */
const EXPOSURE_SECONDS_PER_ORBIT = 2700;

export function orbitsOf(exposures: readonly Exposure[], place: string, warn: Warn): number {
  const seconds = exposures.reduce((sum, exposure) => sum + exposure.seconds, 0);
  const message = `The number of orbits is not given. One is counted for each ${EXPOSURE_SECONDS_PER_ORBIT} seconds of exposure, and at least one.`;
  warn(place, message, "ASSUMED");
  return Math.max(1, Math.ceil(seconds / EXPOSURE_SECONDS_PER_ORBIT));
}

/** One that is ill-formed is taken too, for the parser to refuse. */
const PHASE = new RegExp(
  String.raw`(?<![\w-])PHASE\b(?:\s*${NUMBER}\s*TO\s*${NUMBER}|[^;,]*)`,
  "gi",
);

/** A PHASE bounds the start of its exposure, and only the first one starts with the visit. */
export function phasesOf(exposures: readonly Exposure[], warn: Warn): PlacedText[] {
  let taken: PlacedText[] = [];
  exposures.forEach(({ place, conditions }, i) => {
    const phases = (conditions.match(PHASE) ?? []).map((text) => ({ text: text.trim(), place }));
    if (phases.length === 0) return;
    const phase = `${quote(phases[0].text)} is on a later exposure`;
    if (taken.length > 0) {
      warn(place, `${phase}, and is left out. Only the visit's first PHASE is used.`, "NOT_READ");
      return;
    }
    taken = phases;
    if (i > 0) {
      const message = `${phase}, but is applied to the visit's start. The true start is earlier by the length of the exposures before it.`;
      warn(place, message, "APPROXIMATED");
    }
  });
  return taken;
}

/** The exposure requirements that close days, and that the sky model cannot apply. */
export function warnOfConditions(
  exposures: readonly Exposure[],
  needsLowSky: boolean,
  warn: Warn,
): void {
  for (const { place, conditions } of exposures) {
    if (/\bSHADOW\b/i.test(conditions)) {
      warn(place, "SHADOW is not modelled, so some days shown may be unusable.", "NOT_READ");
    }
    if (!needsLowSky && /\bLOW-?SKY\b/i.test(conditions)) {
      const message =
        "LOW-SKY is applied only where APT has worked it into the fullest orbit, so some days shown may be unusable.";
      warn(place, message, "NOT_READ");
    }
  }
}
