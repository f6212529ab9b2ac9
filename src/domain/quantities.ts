// The quantities of the domain as they are stored in events, for zod to check on read.
import { z } from "zod";
import { CIRCLE, type Millidegrees } from "./angles.ts";
import type { Interval, Intervals } from "./intervals.ts";
import type { Day, DayRange, Instant, Seconds } from "./time.ts";

export const instant: z.ZodType<Instant> = z.int();
export const day: z.ZodType<Day> = z.int();
export const seconds: z.ZodType<Seconds> = z.int();
export const millidegrees: z.ZodType<Millidegrees> = z.int().min(-CIRCLE).max(CIRCLE);

export const interval: z.ZodType<Interval> = z.object({ start: instant, end: instant });
export const intervals: z.ZodType<Intervals> = z.array(interval);
export const dayRange: z.ZodType<DayRange> = z.object({ firstDay: day, lastDay: day });
