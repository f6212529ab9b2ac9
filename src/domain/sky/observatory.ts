import { z } from "zod";
import { day, instant } from "../quantities.ts";
import { DAY, type Day, type Instant } from "../time.ts";

const degreesUpTo = (most: number): z.ZodNumber => z.number().min(0).max(most);

const rises = (values: readonly number[]): boolean =>
  values.every((value, i) => i === 0 || value > values[i - 1]);

/** Rules that each hold until the next one's day. The first also holds before its own. */
const dated = <Rule extends z.ZodType<{ from: Day }>>(rule: Rule): z.ZodArray<Rule> =>
  z
    .array(rule)
    .min(1)
    .refine((rules) => rises(rules.map(({ from }) => from)), "The days must be in rising order.");

/** A step function of the Sun angle. The first step also holds below its angle; 180 is any roll. */
const rollSteps = z
  .array(z.object({ fromSunAngleDegrees: degreesUpTo(180), offNominalDegrees: degreesUpTo(180) }))
  .min(1)
  .refine(
    (steps) => rises(steps.map((step) => step.fromSunAngleDegrees)),
    "The Sun angles must be in rising order.",
  );
export type RollSteps = z.infer<typeof rollSteps>;

/** A circular orbit's mean elements as a TLE gives them: against the equator of their epoch. */
export const elementSet = z.object({
  epoch: instant,
  inclinationDegrees: degreesUpTo(180),
  nodeDegrees: degreesUpTo(360),
  /** From a geostationary orbit to one that is about to decay. */
  revolutionsPerDay: z.number().min(1).max(16.5),
});
export type ElementSet = z.infer<typeof elementSet>;

/** The least angle of a target above the Earth's limb. */
const limbLimit = z
  .object({ litDegrees: degreesUpTo(90), darkDegrees: degreesUpTo(90) })
  .refine(
    ({ litDegrees, darkDegrees }) => litDegrees >= darkDegrees,
    "The limit for the lit limb must be at least that for the dark limb.",
  );
export type LimbLimit = z.infer<typeof limbLimit>;

export const observatory = z.object({
  name: z.string(),
  sunLimits: dated(z.object({ from: day, degrees: degreesUpTo(180) })),
  moonLimitDegrees: degreesUpTo(180),
  rollRules: dated(z.object({ from: day, steps: rollSteps })),
  /** In any order. */
  elementSets: z.array(elementSet).min(1),
  limbLimits: z.object({ guiding: limbLimit, instruments: limbLimit, lowSky: limbLimit }),
  /** A point of the limb is dark when the Sun is further than this from its zenith. */
  darkLimbDegrees: degreesUpTo(180),
  /** Added to each of a visit's needs before it is tried against an orbit. */
  visibilityMarginSeconds: z.number().min(-3600).max(3600),
});
export type Observatory = z.infer<typeof observatory>;

const dayAt = (iso: string): Day => Date.parse(iso) / 1000 / DAY;

/** A TLE's epoch, where 1.0 is the midnight that begins the year. */
export const epochAt = (year: number, dayOfYear: number): Instant =>
  Math.round(Date.UTC(year, 0, 1) / 1000 + (dayOfYear - 1) * DAY);

const stepsOf = (pairs: readonly (readonly [number, number])[]): RollSteps =>
  pairs.map(([fromSunAngleDegrees, offNominalDegrees]) => ({
    fromSunAngleDegrees,
    offNominalDegrees,
  }));

// biome-ignore format: a table
const ROLL_BELOW_100 = stepsOf([[0, 5], [90, 22.4], [91, 22.5], [96, 22.6], [98, 22.7]]);
// biome-ignore format: a table
const REDUCED_GYRO_ROLL_BELOW_100 = stepsOf([[0, 5], [90, 15]]);
// biome-ignore format: a table
const ROLL_FROM_100 = stepsOf([
  [100, 22.8], [101, 22.9], [102, 23], [104, 23.1], [105, 23.3], [106, 23.4],
  [107, 23.5], [108, 23.6], [109, 23.8], [110, 23.9], [111, 24.1], [112, 24.2],
  [113, 24.4], [114, 24.6], [115, 24.76], [117, 23.63], [120, 22.65], [123, 21.75],
  [126, 20.97], [129, 20.27], [132, 19.64], [135, 19.88], [138, 20.07], [141, 20.66],
  [144, 21.56], [147, 22.77], [150, 24.45], [153, 26.83], [156, 30], [178, 180],
]);

const FIRST_RULES: Day = dayAt("2000-02-21");
/** When reduced-gyro mode is taken to have begun. */
const REDUCED_GYRO: Day = dayAt("2024-06-14");

export const HST: Observatory = {
  name: "hst",
  sunLimits: [
    { from: FIRST_RULES, degrees: 50.3 },
    { from: dayAt("2004-01-01"), degrees: 60.3 },
    { from: dayAt("2008-08-11"), degrees: 50.3 },
    { from: dayAt("2018-12-10"), degrees: 55.8 },
    { from: dayAt("2019-03-18"), degrees: 54.3 },
    { from: REDUCED_GYRO, degrees: 60.3 },
  ],
  moonLimitDegrees: 9,
  rollRules: [
    { from: FIRST_RULES, steps: [...ROLL_BELOW_100, ...ROLL_FROM_100] },
    { from: REDUCED_GYRO, steps: [...REDUCED_GYRO_ROLL_BELOW_100, ...ROLL_FROM_100] },
  ],
  elementSets: [
    { epoch: epochAt(2017, 324.7234), nodeDegrees: 53.0516, revolutionsPerDay: 15.08924 },
    { epoch: epochAt(2019, 321.3871), nodeDegrees: 288.8102, revolutionsPerDay: 15.09299 },
    { epoch: epochAt(2021, 281.7642), nodeDegrees: 35.2711, revolutionsPerDay: 15.09769 },
    { epoch: epochAt(2024, 225.656), nodeDegrees: 326.5721, revolutionsPerDay: 15.18617 },
    { epoch: epochAt(2026, 283.9514), nodeDegrees: 8.6621, revolutionsPerDay: 15.31895 },
  ].map((set) => ({ ...set, inclinationDegrees: 28.47 })),
  limbLimits: {
    guiding: { litDegrees: 13.5, darkDegrees: 6 },
    instruments: { litDegrees: 20, darkDegrees: 6 },
    lowSky: { litDegrees: 40, darkDegrees: 6 },
  },
  darkLimbDegrees: 104.48,
  visibilityMarginSeconds: 15,
};

export const PRESETS: Record<string, Observatory> = { hst: HST };
