import { z } from "zod";
import { day, dayRange } from "./quantities.ts";
import { type Observatory, observatory as observatorySchema } from "./sky/observatory.ts";
import { HST } from "./sky/presets/hst.ts";
import type { DayRange } from "./time.ts";
import { orbitsOf } from "./units.ts";

const weight = z.number().min(0).max(1000);

/** How much each of the scheduler's criteria counts. A plan from before one has no weight for it. */
export const weights = z.object({
  load: weight,
  flexibility: weight,
  windowLength: weight,
  suitability: weight,
  stability: weight,
  nominalRoll: weight,
  earliness: weight,
  anomaly: weight.optional(),
  micrometeoroids: weight.optional(),
  completion: weight.optional(),
  cohesion: weight.optional(),
  stagger: weight.optional(),
});
export type Weights = z.infer<typeof weights>;

export const NO_WEIGHTS: Required<Weights> = {
  load: 0,
  flexibility: 0,
  windowLength: 0,
  suitability: 0,
  stability: 0,
  nominalRoll: 0,
  earliness: 0,
  anomaly: 0,
  micrometeoroids: 0,
  completion: 0,
  cohesion: 0,
  stagger: 0,
};

export const orbitsPerDay = z.number().min(0).max(100_000);

export const capacitySpan = z.object({ firstDay: day, lastDay: day, orbitsPerDay });
export type CapacitySpan = z.infer<typeof capacitySpan>;

/** The settings that are plain values, spelled alike in events, files and commands. */
export const tuning = z.object({
  /** The capacity of each day of the horizon for which none has been set. */
  orbitsPerDay,
  /** The longest span of a plan window. */
  windowDays: z.int().min(1).max(366),
  /** A window that a change leaves with fewer days is replaced, if a longer one can be had. */
  minWindowDays: z.int().min(1).max(366),
  /** How many days from the planning date are safe from moves that are not forced. */
  freezeDays: z.int().min(0).max(3660),
  /** The share of each week that new windows leave free where they can. Absent, it is 0. */
  reserve: z.number().min(0).max(0.5).optional(),
  /** An LRP offers work earlier if a coming week's pool would be under this many weeks. 0 or absent is off. */
  minPoolWeeks: z.number().min(0).max(8).optional(),
  angleSearch: z.enum(["GRID", "EXHAUSTIVE"]),
  /** The most steps spent on proving, explaining or placing one link set. */
  searchBudget: z.int().min(0).max(1_000_000_000),
  seed: z
    .int()
    .min(0)
    .max(2 ** 31 - 1),
});

export const settings = tuning.extend({
  horizon: dayRange,
  observatory: observatorySchema,
  weights,
});
export type Settings = z.infer<typeof settings>;

/** Some settings, to be laid over others. */
export type SettingsPatch = Partial<Omit<Settings, "weights">> & { weights?: Partial<Weights> };

export const defaultSettings = (horizon: DayRange, observatory: Observatory = HST): Settings => ({
  horizon,
  observatory,
  orbitsPerDay:
    observatory.usualHoursPerDay === undefined ? 10.6 : orbitsOf(observatory.usualHoursPerDay),
  windowDays: 56,
  minWindowDays: 7,
  freezeDays: 21,
  reserve: 0.05,
  minPoolWeeks: 0,
  angleSearch: "GRID",
  searchBudget: 30_000_000,
  seed: 1,
  weights: {
    load: 4,
    flexibility: 2,
    windowLength: 4,
    suitability: 8,
    stability: 4,
    nominalRoll: 0.5,
    earliness: 6,
    ...(observatory.anomaly && { anomaly: 1 }),
    ...(observatory.micrometeoroidZoneDegrees !== undefined && { micrometeoroids: 1 }),
    completion: 3,
    cohesion: 5,
    stagger: 3,
  },
});
