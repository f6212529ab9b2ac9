// Roman's published field of regard and roll. No answer of STScI's has been compared with them.
import type { Observatory } from "../observatory.ts";

export const ROMAN: Observatory = {
  name: "roman",
  preset: "roman",
  edition: 1,
  angleAxis: "V3",
  sizeUnit: "HOURS",
  sunLimits: [{ from: 0, degrees: 54 }],
  greatestSunAngleDegrees: 126,
  rollRules: [{ from: 0, steps: [{ fromSunAngleDegrees: 0, offNominalDegrees: 15 }] }],
};
