// The optional `unit` tags cost nothing at run time and leave arithmetic alone, but the compiler
// refuses a Day where an Instant is wanted.

/** Whole seconds since 1970-01-01T00:00:00Z. Leap seconds are not counted. */
export type Instant = number & { readonly unit?: "instant" };
/** Whole UTC days since 1970-01-01. */
export type Day = number & { readonly unit?: "day" };
/** A duration in whole seconds. */
export type Seconds = number & { readonly unit?: "seconds" };

/** Whole days, both ends included. */
export interface DayRange {
  readonly firstDay: Day;
  readonly lastDay: Day;
}

export const MINUTE: Seconds = 60;
export const HOUR: Seconds = 3600;
export const DAY: Seconds = 86_400;
/** The length of an ORBIT in requirements. */
export const ORBIT: Seconds = 96 * MINUTE;

/** Every date that a user can give lies in these years, 1970 to 2199. */
export const CALENDAR: DayRange = { firstDay: 0, lastDay: Date.UTC(2199, 11, 31) / 1000 / DAY };
/** The longest duration that a requirement can state: a century. */
export const MAX_DURATION: Seconds = 36_525 * DAY;

export const dayOf = (time: Instant): Day => Math.floor(time / DAY);
export const startOfDay = (day: Day): Instant => day * DAY;
export const endOfDay = (day: Day): Instant => (day + 1) * DAY - 1;
export const dayCount = (range: DayRange): number => range.lastDay - range.firstDay + 1;

/** Counts weeks that run from Monday to Sunday. Day 0 was a Thursday. */
export const weekOf = (day: Day): number => Math.floor((day + 3) / 7);
export const daysOfWeek = (week: number): DayRange => ({
  firstDay: week * 7 - 3,
  lastDay: week * 7 + 3,
});

/** `2027-11-02T04:30:00Z` */
export const isoInstant = (time: Instant): string =>
  `${new Date(time * 1000).toISOString().slice(0, 19)}Z`;
/** `2027-11-02` */
export const isoDay = (day: Day): string => isoInstant(startOfDay(day)).slice(0, 10);
