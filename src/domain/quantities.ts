// The quantities of the domain as they are stored in events, for zod to check on read.
import { z } from "zod";
import { type AngleRange, CIRCLE, type Millidegrees } from "./angles.ts";
import type { Interval } from "./intervals.ts";
import type { Day, DayRange, Instant, Seconds } from "./time.ts";

export const instant: z.ZodType<Instant> = z.int();
export const day: z.ZodType<Day> = z.int();
export const seconds: z.ZodType<Seconds> = z.int();
export const millidegrees: z.ZodType<Millidegrees> = z.int().min(-CIRCLE).max(CIRCLE);

export const interval: z.ZodType<Interval> = z.object({ start: instant, end: instant });
export const intervals = z.array(interval).readonly();
export const dayRange: z.ZodType<DayRange> = z.object({ firstDay: day, lastDay: day });
export const angleRange: z.ZodType<AngleRange> = z.object({ from: millidegrees, to: millidegrees });
