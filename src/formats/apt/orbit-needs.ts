import type { OrbitNeeds } from "../../domain/sky/target.ts";
import { DAY } from "../../domain/time.ts";
import { toNumber } from "../shared/values/typed-text.ts";

function needsOf(orbit: string): OrbitNeeds[] {
  const [pcsTime, siVisUtilization, pcsVisibility] = [
    /:pcs-time\s+([\d.]+)/,
    /:si-vis-utilization\s+([\d.]+)/,
    /:pcs-visibility\s+([\d.]+)/,
  ].map((pattern) => Math.min(DAY, toNumber(pattern.exec(orbit)?.[1] ?? "") ?? 0));
  if (pcsTime + siVisUtilization + pcsVisibility === 0) return [];
  const lowSky = /:low-sky\s+"Y/i.test(orbit) ? { lowSky: true } : {};
  return [{ pcsTime, siVisUtilization, pcsVisibility, ...lowSky }];
}

/** From the Lisp forms of a `TicFileString`: the fullest orbit, with the longest guiding of any. */
export function orbitNeedsOf(forms: string): OrbitNeeds | undefined {
  const orbits = forms.split(/\(Tic-/i).flatMap(needsOf);
  if (orbits.length === 0) return undefined;
  const used = (orbit: OrbitNeeds): number => orbit.pcsTime + orbit.siVisUtilization;
  return orbits.reduce((fullest, orbit) => ({
    ...(used(orbit) > used(fullest) ? orbit : fullest),
    pcsVisibility: Math.max(fullest.pcsVisibility, orbit.pcsVisibility),
  }));
}

export function saaModelOf(forms: string): number | undefined {
  return toNumber(/:saa-model\s+"?(\d{1,3})\b/i.exec(forms)?.[1] ?? "");
}
