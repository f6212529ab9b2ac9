// Webb's rules. An edition is never changed once it is released, as plans are compared with it.
import { HOUR, MINUTE, ORBIT } from "../../time.ts";
import type { Observatory } from "../observatory.ts";

export const JWST: Observatory = {
  name: "jwst",
  preset: "jwst",
  edition: 1,
  angleAxis: "V3",
  sizeUnit: "HOURS",
  usualHoursPerDay: 19.7,
  // What has flown, as seen from the Earth. APT's Visit Planner is tighter: 85.1° to 134.4°.
  sunLimits: [{ from: 0, degrees: 85 }],
  greatestSunAngleDegrees: 134.7,
  sunshield: { tiltDegrees: 5.1, fullFromSunAngleDegrees: 87.5, lossPerDegree: 0.63 },
  micrometeoroidZoneDegrees: 75,
  // Nothing hides the target, so a visit takes just its size, and all of that is spent on target.
  visitTiming: { shortestOrbitSeconds: ORBIT, longestOrbitSeconds: ORBIT, lastOrbitSeconds: ORBIT },
  phaseLeadSeconds: 2 * HOUR,
  slewSeconds: 30 * MINUTE,
};
