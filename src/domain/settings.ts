import { z } from "zod";
import { day, dayRange } from "./quantities.ts";
import { HST, observatory } from "./sky/observatory.ts";
import type { DayRange } from "./time.ts";

const weight = z.number().min(0).max(1000);

/** How much each of the scheduler's criteria counts. */
export const weights = z.object({
  load: weight,
  flexibility: weight,
  windowLength: weight,
  suitability: weight,
  stability: weight,
  nominalRoll: weight,
  earliness: weight,
});
export type Weights = z.infer<typeof weights>;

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
  angleSearch: z.enum(["GRID", "EXHAUSTIVE"]),
  /** The most steps spent on proving, explaining or placing one link set. */
  searchBudget: z.int().min(0).max(1_000_000_000),
  seed: z
    .int()
    .min(0)
    .max(2 ** 31 - 1),
});

export const settings = tuning.extend({ horizon: dayRange, observatory, weights });
export type Settings = z.infer<typeof settings>;

/** Some settings, to be laid over others. */
export type SettingsPatch = Partial<Omit<Settings, "weights">> & { weights?: Partial<Weights> };

export const defaultSettings = (horizon: DayRange): Settings => ({
  horizon,
  observatory: HST,
  orbitsPerDay: 10.6,
  windowDays: 56,
  minWindowDays: 7,
  freezeDays: 21,
  angleSearch: "GRID",
  searchBudget: 30_000_000,
  seed: 1,
  weights: {
    load: 4,
    flexibility: 2,
    windowLength: 2,
    suitability: 4,
    stability: 4,
    nominalRoll: 0.5,
    earliness: 6,
  },
});
