import {
  type Day,
  type DayRange,
  dayOf,
  endOfDay,
  type Instant,
  type Seconds,
  startOfDay,
} from "./time.ts";

/** Start times from `start` to `end`, both included. */
export interface Interval {
  readonly start: Instant;
  readonly end: Instant;
}

/** The paper's non-zero intervals (3.2): in order, neither overlapping nor touching. */
export type Intervals = readonly Interval[];

export const spanOfDays = ({ firstDay, lastDay }: DayRange): Interval => ({
  start: startOfDay(firstDay),
  end: endOfDay(lastDay),
});

export const wholeDay = (day: Day): Interval => ({ start: startOfDay(day), end: endOfDay(day) });

/** The days from the first to the last of some intervals, which must not be empty. */
export const daysSpanned = (intervals: Intervals): DayRange => ({
  firstDay: dayOf(intervals[0].start),
  lastDay: dayOf(intervals[intervals.length - 1].end),
});

/** Adds an interval that starts no earlier than the last one, joining the two if they meet. */
export function extend(intervals: Interval[], start: Instant, end: Instant): void {
  const last = intervals.length > 0 ? intervals[intervals.length - 1] : undefined;
  if (!last || start > last.end + 1) intervals.push({ start, end });
  else if (end > last.end) intervals[intervals.length - 1] = { start: last.start, end };
}

/** The union of intervals given in any order. */
export function unite(pieces: readonly Interval[]): Intervals {
  const united: Interval[] = [];
  for (const { start, end } of pieces.toSorted((a, b) => a.start - b.start)) {
    if (start <= end) extend(united, start, end);
  }
  return united;
}

export function intersect(a: Intervals, b: Intervals): Intervals {
  const shared: Interval[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    const start = Math.max(a[i].start, b[j].start);
    const end = Math.min(a[i].end, b[j].end);
    if (start <= end) shared.push({ start, end });
    if (a[i].end < b[j].end) i++;
    else j++;
  }
  return shared;
}

export function subtract(a: Intervals, b: Intervals): Intervals {
  const gaps: Interval[] = [];
  let start = -Infinity;
  for (const piece of b) {
    gaps.push({ start, end: piece.start - 1 });
    start = piece.end + 1;
  }
  gaps.push({ start, end: Infinity });
  return intersect(a, gaps);
}

/** What is left of some intervals from a day on. */
export const fromDay = (intervals: Intervals, day: Day): Intervals =>
  intersect(intervals, [{ start: startOfDay(day), end: Infinity }]);

/** Every time that lies from `min` to `max` after a time of the intervals. */
export function dilate(intervals: Intervals, min: Seconds, max: Seconds): Intervals {
  const reached: Interval[] = [];
  for (let first = 0, last = 0; first < intervals.length; first = ++last) {
    while (
      last + 1 < intervals.length &&
      intervals[last + 1].start + min <= intervals[last].end + max + 1
    )
      last++;
    reached.push({ start: intervals[first].start + min, end: intervals[last].end + max });
  }
  return reached;
}

/** The index of the first interval that ends at or after a time; the length if there is none. */
export function firstReaching(intervals: Intervals, time: Instant): number {
  let low = 0;
  let high = intervals.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (intervals[middle].end < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function overlaps(intervals: Intervals, { start, end }: Interval): boolean {
  const index = firstReaching(intervals, start);
  return index < intervals.length && intervals[index].start <= end;
}

export const contains = (intervals: Intervals, time: Instant): boolean =>
  overlaps(intervals, { start: time, end: time });

export const sameIntervals = (a: Intervals, b: Intervals): boolean =>
  a.length === b.length && a.every(({ start, end }, i) => start === b[i].start && end === b[i].end);

/** The calendar days that hold any of the times, in order. */
export function daysOf(intervals: Intervals): Day[] {
  const days: Day[] = [];
  let next = -Infinity;
  for (const { start, end } of intervals) {
    const last = dayOf(end);
    // `| 0` keeps the array one of small integers, and so all that is sliced from it.
    for (let day = Math.max(next, dayOf(start)); day <= last; day++) days.push(day | 0);
    next = last + 1;
  }
  return days;
}

/** How many calendar days hold any of the times. */
export function countDays(intervals: Intervals): number {
  let count = 0;
  let next = -Infinity;
  for (const { start, end } of intervals) {
    count += dayOf(end) + 1 - Math.max(next, dayOf(start));
    next = dayOf(end) + 1;
  }
  return count;
}
