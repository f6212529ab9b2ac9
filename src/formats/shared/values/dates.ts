import { accept, type Checked, didYouMean, quote, reject } from "../../../domain/problems.ts";
import {
  CALENDAR,
  DAY,
  type Day,
  dayOf,
  HOUR,
  type Instant,
  MINUTE,
} from "../../../domain/time.ts";
import { aheadOfUtc, type Clock, COUNTS } from "./clocks.ts";
import { plainText } from "./typed-text.ts";

const MONTHS = [
  ...["January", "February", "March", "April", "May", "June", "July", "August"],
  ...["September", "October", "November", "December"],
];
const LONGEST_DATE = 64;
const OUT_OF_RANGE = "dates run from 1970 to 2199.";
const NO_SPELLING =
  "write it like 2027-08-05, 2027-08-05T16:30:00Z, 05-AUG-2027:16:30:00 or 2027.217.";

/** A result, or the reason that there is none, as the end of a sentence. */
type Or<Value> = Value | string;

const isInCalendar = (year: number): boolean => year >= 1969 && year <= 2200;

function calendarDay(year: number, month: number, date: number): Or<Day> {
  if (!isInCalendar(year)) return OUT_OF_RANGE;
  if (month < 1 || month > 12) return `there is no month ${month}.`;
  const before = Date.UTC(year, month - 1, 0) / 1000 / DAY;
  const length = Date.UTC(year, month, 0) / 1000 / DAY - before;
  if (date < 1 || date > length) return `${MONTHS[month - 1]} ${year} has days 1 to ${length}.`;
  return before + date;
}

function ordinalDay(year: number, ordinal: number): Or<Day> {
  if (!isInCalendar(year)) return OUT_OF_RANGE;
  const before = Date.UTC(year, 0, 0) / 1000 / DAY;
  const length = Date.UTC(year + 1, 0, 0) / 1000 / DAY - before;
  return ordinal < 1 || ordinal > length ? `${year} has days 1 to ${length}.` : before + ordinal;
}

function namedDay(year: string, name: string, date: string): Or<Day> {
  const month = MONTHS.findIndex((full) => full.toLowerCase().startsWith(name.toLowerCase()));
  if (month < 0) {
    const alike = MONTHS.filter((full) => full[0] === name[0].toUpperCase());
    const known = alike.map((full) => (name.length > 4 ? full : full.slice(0, 3)));
    return `there is no month ${quote(name)}.${didYouMean(name, known)}`;
  }
  if (year.length < 4) return "write the year with four digits.";
  return calendarDay(Number(year), month + 1, Number(date));
}

function eitherOrder(first: number, second: number, year: string): Or<Day> {
  if (year.length < 4) return "its order is ambiguous. Write it year first, like 2027-08-05.";
  if (first > 12 || first === second) return calendarDay(Number(year), second, first);
  if (second > 12 || first * second === 0) return calendarDay(Number(year), first, second);
  const readings = `${first} ${MONTHS[second - 1]} or ${second} ${MONTHS[first - 1]}`;
  return `it is ambiguous, and could be ${readings}. Write it year first, like 2027-08-05.`;
}

const SPELLINGS: readonly (readonly [RegExp, (parts: string[]) => Or<Day>])[] = [
  [/^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/, ([, y, m, d]) => calendarDay(+y, +m, +d)],
  [/^(\d{4})(\d\d)(\d\d)(?!\d)/, ([, y, m, d]) => calendarDay(+y, +m, +d)],
  [/^(\d{4})[.:-](\d{3})(?!\d)/, ([, y, ordinal]) => ordinalDay(+y, +ordinal)],
  // A spreadsheet saves 2027.210 as 2027.21, which would be read as a day in January.
  [/^\d{4}\.\d+$/, () => "a day of the year has three digits, like 2027.021 or 2027.210."],
  [
    /^(\d\d?)(?:st|nd|rd|th)?[-/. ]*([a-z]{3,})[-/., ]*(\d{4}|\d\d)(?!\d)/i,
    ([, d, name, y]) => namedDay(y, name, d),
  ],
  [
    /^([a-z]{3,})[-. ]*(\d\d?)(?:st|nd|rd|th)?[-, ]+(\d{4}|\d\d)(?!\d)/i,
    ([, name, d, y]) => namedDay(y, name, d),
  ],
  [/^(\d{4})[- ]([a-z]{3,})\.?[- ](\d\d?)(?!\d)/i, ([, y, name, d]) => namedDay(y, name, d)],
  [/^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(?!\d)/, ([, a, b, y]) => eitherOrder(+a, +b, y)],
  [
    /^\d{5}([.,]\d+)?$/,
    () => "it looks like a spreadsheet's count of days, or an MJD. Write it like 2027-08-05.",
  ],
];

const CLOCK = /^(?:[T:]|,? )(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,]\d+)?)?)?(?: ?([AP])\.?M\.?)?(?!\d)/i;
const COMPACT_CLOCK = /^T(\d\d)(\d\d)(?:(\d\d)(?:[.,]\d+)?)?/i;
const COUNTED = /^(?:(M?JD) ?)?(\d+(?:[.,]\d*)?(?:E\+?\d\d?)?)$/i;
/** No other count of days or seconds, and no date, looks like this. */
const JULIAN_DATE = /^2[45]\d{5}(?:[.,]\d*)?$/;
/** As C and `date` print it: `Aug 5 12:00:00 EDT 2027`. */
const YEAR_LAST = /^([a-z]{3} \d\d?) (\d\d:\d\d:\d\d(?: [a-z]{1,4})?) (\d{4})$/i;
/** As circulars give it: `2027 Aug 5.5`. */
const FRACTION_OF_DAY = /^(\d{4} [a-z]{3,9}\.? \d\d?)(\.\d+)(?: UTC?)?$/i;
const WEEKDAY = /^(?:Mon|Tues?|Wed(?:nes)?|Thu(?:rs)?|Fri|Sat(?:ur)?|Sun)(?:day)?,? /i;

/** What follows the day, as seconds from that day's start in UTC. */
function timeOfDay(text: string, usual: Clock): Or<number> {
  const clock = COMPACT_CLOCK.exec(text) ?? CLOCK.exec(text);
  const zone = text.slice(clock?.[0].length ?? 0).trim();
  // A day alone has no hour to shift, and stays the day that was written.
  if (!clock) return zone === "" || aheadOfUtc(zone) === 0 ? 0 : NO_SPELLING;
  const ahead = zone === "" ? (usual.ahead ?? 0) : aheadOfUtc(zone);
  if (ahead === undefined) {
    return /^[a-z]{2,5}$/i.test(zone)
      ? `the zone ${quote(zone)} is not known. Give UTC, or an offset such as -04:00.`
      : NO_SPELLING;
  }
  const [hour, minute, second] = [1, 2, 3].map((i) => Number(clock[i] ?? 0));
  const half = clock[4]?.toUpperCase();
  const hours = half ? (hour % 12) + (half === "P" ? 12 : 0) : hour;
  // Leap seconds are not counted, so one is taken as the second before it.
  const time = hours * HOUR + minute * MINUTE + (second === 60 && minute === 59 ? 59 : second);
  if ((half && hour > 12) || minute > 59 || second > (minute === 59 ? 60 : 59) || time > DAY) {
    return "there is no such time of day.";
  }
  return time - Math.round(ahead);
}

function secondsOf(text: string, clock: Clock): Or<number> {
  const [, named, count] = COUNTED.exec(text) ?? [];
  const usual = clock.count ?? (JULIAN_DATE.test(text) ? "jd" : undefined);
  const kind = named ? (named.length === 3 ? "mjd" : "jd") : usual;
  if (count && kind) {
    const { start, step } = COUNTS[kind];
    return Math.round((Number(count.replace(",", ".")) - start) * step - (clock.ahead ?? 0));
  }
  const [, date, fraction] = FRACTION_OF_DAY.exec(text) ?? [];
  if (date) {
    const start = secondsOf(date, clock);
    return typeof start === "string" ? start : start + Math.round(Number(fraction) * DAY);
  }
  for (const [pattern, toDay] of SPELLINGS) {
    const parts = pattern.exec(text);
    if (!parts) continue;
    const day = toDay(parts);
    if (typeof day === "string") return day;
    const time = timeOfDay(text.slice(parts[0].length), clock);
    return typeof time === "string" ? time : day * DAY + time;
  }
  return NO_SPELLING;
}

/** A date alone is 00:00:00, a time with no zone is UTC, and a fraction of a second is dropped. */
export const parseInstant = (text: string): Checked<Instant> => parseInstantOn({}, text);

/** The same, for a time that is on another clock unless it names its own. */
export function parseInstantOn(clock: Clock, text: string): Checked<Instant> {
  const plain = plainText(text)
    .trim()
    .replace(/\s+/g, " ")
    .replace(WEEKDAY, "")
    .replace(YEAR_LAST, "$1 $3 $2");
  const time = plain.length > LONGEST_DATE ? NO_SPELLING : secondsOf(plain, clock);
  if (typeof time === "number" && time >= 0 && dayOf(time) <= CALENDAR.lastDay)
    return accept(time + 0);
  const reason = typeof time === "string" ? time : OUT_OF_RANGE;
  return reject({ code: "INVALID_DATE", message: `${quote(text)} is not a date: ${reason}` });
}

/** The UTC day on which a date or a time falls. */
export function parseDay(text: string): Checked<Day> {
  const instant = parseInstant(text);
  return instant.ok ? accept(dayOf(instant.value)) : instant;
}
