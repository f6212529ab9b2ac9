import { type Intervals, unite } from "../../domain/intervals.ts";
import { quote } from "../../domain/problems.ts";
import { DAY } from "../../domain/time.ts";
import type { Field } from "../shared/field.ts";
import type { Clock } from "../shared/values/clocks.ts";
import { plainText } from "../shared/values/typed-text.ts";

/** STScI repeats each window in brackets, as days of the year. */
const REPEAT = /\([^()]*\)/g;
const MONTH = /^(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]* ?(?:-|to )/i;
const BETWEEN_WINDOWS = /[;\n]|(?<=Z),? (?=\d)/;
const BETWEEN_ENDS = / (?:--?|to) |\.\.|(?<=Z|-\d\d)\/(?=\d{4}-)|(?<=\.\d{3})-(?=\d{4}\.)/i;
/** A clock's time, or a fraction of a Julian day. */
const TIME_OF_DAY = /\d:\d\d|\dT\d|\d ?[AP]M|\d{5}\.0*[1-9]|\d{7}\./i;

/** An end with no time of day takes in the whole of that day. */
export function planWindowBetween(
  first: Field,
  last: Field,
  clocks: readonly (Clock | undefined)[] = [],
): Intervals {
  const start = first.instant(clocks[0]);
  const time = last === first ? start : last.instant(clocks[1]);
  if (start === undefined || time === undefined) return [];
  const end = TIME_OF_DAY.test(String(last.value)) ? time : time + DAY - 1;
  if (start <= end) return [{ start, end }];
  const message = `${quote(`${first.value} - ${last.value}`)} ends before it starts.`;
  return last.error(message, "INVALID_DATE") ?? [];
}

/** `Aug 5 - Sep 24, 2027` and `Aug 5-24, 2027`, which name the year or the month once. */
const SHORTENED = /^([a-z]{3,9})\.? (\d\d?) ?(?:-|to) ?(?:([a-z]{3,9})\.? )?(\d\d?),? (\d{4})$/i;

const inFull = (window: string): string =>
  window.replace(
    SHORTENED,
    (_, month, first, other, last, year) =>
      `${month} ${first} ${year} - ${other ?? month} ${last} ${year}`,
  );

/** One or more like `Aug 5, 2027 - Sep 24, 2027 (2027.217 - 2027.267)`, or ISO 8601 intervals. */
export function planWindowsOf(field: Field, clock?: Clock): Intervals {
  const text = plainText(String(field.value ?? "").replace(/[\u2013\u2014]/g, " - "));
  // Before a visit is planned, a sentence stands here.
  if (!/\d/.test(text) && !MONTH.test(text)) return [];
  const windows = text
    .replace(REPEAT, (repeat) => (/\d\.\d{3}/.test(repeat) ? ";" : repeat))
    .replace(/[^\S\n]+/g, " ")
    .split(BETWEEN_WINDOWS)
    .map((window) => inFull(window.replace(/^[ ,]+/, "").trim()))
    .filter((window) => window !== "");
  return unite(
    windows.flatMap((window) => {
      const ends = window.split(BETWEEN_ENDS).map((end) => field.holding(end.trim()));
      if (ends.length <= 2)
        return planWindowBetween(ends[0], ends[ends.length - 1], [clock, clock]);
      return field.holding(window).expected("two dates with a dash between them") ?? [];
    }),
  );
}
