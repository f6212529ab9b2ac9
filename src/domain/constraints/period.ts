import { z } from "zod";
import { LIMITS } from "../limits.ts";
import { DAY } from "../time.ts";
import type { Kind } from "./kind.ts";

// A period is not whole seconds: over decades, a millisecond in it moves a phase by minutes.
export const schema = z.object({
  kind: z.literal("period"),
  days: z.number().positive(),
  zeroPhaseHjd: z.number(),
});

/** `PERIOD t AND ZERO-PHASE (HJD) jd`: the ephemeris that the visit's PHASE refers to. */
export const kind: Kind<z.infer<typeof schema>> = {
  print: ({ days, zeroPhaseHjd }) => `PERIOD ${days}D AND ZERO-PHASE (HJD) ${zeroPhaseHjd}`,
  say: ({ days }, { id }) => `${id} has a period of ${days} days`,
  fault({ days, zeroPhaseHjd }) {
    if (days * DAY < LIMITS.leastPeriodSeconds) {
      return `the shortest period that can be planned is ${LIMITS.leastPeriodSeconds} seconds`;
    }
    return zeroPhaseHjd < 2_000_000 || zeroPhaseHjd > 3_000_000
      ? "the zero phase must be a full Julian date, such as 2457000.5"
      : undefined;
  },
};
