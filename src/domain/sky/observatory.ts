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

const span = z.number().min(0).max(DAY);
const component = z.number().min(-1).max(1);

/** With fewer than three gyros, star trackers hold the telescope until guide stars are found. */
const starTrackers = z.object({
  periods: dated(z.object({ from: day, needed: z.boolean() })),
  /** Where each points, in the telescope's axes. V1 is toward the target. */
  directions: z
    .array(
      z
        .object({ v1: component, v2: component, v3: component })
        .refine(({ v1, v2, v3 }) => Math.abs(Math.hypot(v1, v2, v3) - 1) < 0.01, {
          error: "A direction must be a unit vector.",
        }),
    )
    .min(1)
    .max(8),
  sunDegrees: degreesUpTo(180),
  moonDegrees: degreesUpTo(180),
  limbDegrees: degreesUpTo(90),
  rollStepDegrees: z.number().min(0.5).max(180),
  /** One tracker must be clear from this long before the acquisition until this long after. */
  secondsBefore: span,
  secondsAfter: span,
  /** For this long on end, before the acquisition, a second must be clear with it. */
  secondsTogether: span,
});
export type StarTrackers = z.infer<typeof starTrackers>;

const groundPoint = z.object({
  latitude: z.number().min(-90).max(90),
  longitude: z.number().min(-180).max(180),
});
export type GroundPoint = z.infer<typeof groundPoint>;

/** The South Atlantic Anomaly. */
const anomaly = z
  .object({
    /** Each is closed to the south of its two ends. */
    contours: z
      .array(z.object({ models: z.array(z.int()).min(1), points: z.array(groundPoint).min(2) }))
      .min(1),
    usualModel: z.int(),
    /** Taken from the count of a day's orbits in which a visit fits. */
    orbitsLost: z.number().min(0).max(16),
  })
  .refine(
    ({ contours, usualModel }) => contours.some(({ models }) => models.includes(usualModel)),
    {
      error: "No contour is of the usual model.",
    },
  );
export type Anomaly = z.infer<typeof anomaly>;

const orbitSeconds = z.int().min(1).max(DAY);

/**
 * How far a sunshield may tilt about the line of sight before it lets the Sun by. On the sky that
 * is a roll of asin(sin tilt / sin θ) off nominal, where θ is the Sun angle.
 */
const sunshield = z.object({
  tiltDegrees: degreesUpTo(90),
  /** For each degree of Sun angle below this, the tilt is less by `lossPerDegree`. */
  fullFromSunAngleDegrees: degreesUpTo(180),
  lossPerDegree: z.number().min(0).max(90),
});
export type Sunshield = z.infer<typeof sunshield>;

/** A rule that may be left out does not apply where it is. */
export const observatory = z.object({
  name: z.string(),
  /** The preset that these rules began as. Left out, it is the first, Hubble's. */
  preset: z.string().optional(),
  /** The edition of its preset that these rules began as, or last adopted. Left out, it is 1. */
  edition: z.int().min(1).optional(),
  /** The axis whose position angle is a visit's angle. Left out, it is U3. */
  angleAxis: z.enum(["U3", "V3"]).optional(),
  /** What people read sizes, load and capacity in. Left out, it is orbits. */
  sizeUnit: z.enum(["ORBITS", "HOURS"]).optional(),
  /** The capacity that a new plan begins with. */
  usualHoursPerDay: z.number().min(0).max(24).optional(),
  sunLimits: dated(z.object({ from: day, degrees: degreesUpTo(180) })),
  /** The far edge of the field of regard, whose near edge is the Sun limit. */
  greatestSunAngleDegrees: degreesUpTo(180).optional(),
  moonLimitDegrees: degreesUpTo(180).optional(),
  /** Of this and `sunshield`, the tighter holds. */
  rollRules: dated(z.object({ from: day, steps: rollSteps })).optional(),
  sunshield: sunshield.optional(),
  /** A cone about the Earth's direction of travel. It is discouraged, and not forbidden. */
  micrometeoroidZoneDegrees: degreesUpTo(180).optional(),
  /** In any order. */
  elementSets: z.array(elementSet).min(1).optional(),
  /** The satellite's NORAD number, which a TLE must have. */
  catalogNumber: z.int().min(0).max(339_999).optional(),
  /** Past the last element set, the mean motion goes on rising as it did over `leastDays`. */
  drag: z
    .object({ factor: z.number().min(0).max(10), leastDays: z.number().min(1).max(3660) })
    .optional(),
  limbLimits: z
    .object({ guiding: limbLimit, instruments: limbLimit, lowSky: limbLimit })
    .optional(),
  /** A point of the limb is dark when the Sun is further than this from its zenith. */
  darkLimbDegrees: degreesUpTo(180).optional(),
  /** Added to each of a visit's needs before it is tried against an orbit. */
  visibilityMarginSeconds: z.number().min(-3600).max(3600).optional(),
  /** What a visit that states no need is taken to need, for the star trackers and the anomaly. */
  usualNeedSeconds: span.optional(),
  starTrackers: starTrackers.optional(),
  anomaly: anomaly.optional(),
  /** Without this, visits follow each other by 96 minutes an orbit, and only starts are judged. */
  visitTiming: z
    .object({
      /** From the start of one orbit of a visit to that of the next, at least and at most. */
      shortestOrbitSeconds: orbitSeconds,
      longestOrbitSeconds: orbitSeconds,
      /** The part of its last orbit that a visit uses. */
      lastOrbitSeconds: orbitSeconds,
    })
    .optional(),
  /** How long before a PHASE window opens a visit may start, to acquire its target. */
  phaseLeadSeconds: span.optional(),
  /** The time allowed between two visits of a non-interruptible link. */
  slewSeconds: span.optional(),
});
export type Observatory = z.infer<typeof observatory>;

/** What it takes to know when the Earth is in the way. */
export const ORBIT_RULES = [
  "elementSets",
  "limbLimits",
  "darkLimbDegrees",
  "visibilityMarginSeconds",
] as const;

/** An observatory in orbit about the Earth. */
export type Satellite = Observatory & Required<Pick<Observatory, (typeof ORBIT_RULES)[number]>>;

export const isSatellite = (rules: Observatory): rules is Satellite =>
  ORBIT_RULES.every((name) => rules[name] !== undefined);

/** A TLE's epoch, where 1.0 is the midnight that begins the year. */
export const epochAt = (year: number, dayOfYear: number): Instant =>
  Math.round(Date.UTC(year, 0, 1) / 1000 + (dayOfYear - 1) * DAY);

/** One set for each epoch. Of two with the same, the one that is added holds. */
export function withElementSets(
  sets: readonly ElementSet[] = [],
  added: readonly ElementSet[] = [],
): ElementSet[] {
  return [...new Map([...sets, ...added].map((set) => [set.epoch, set])).values()];
}
