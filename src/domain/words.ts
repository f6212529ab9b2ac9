// How times, durations, sizes and angles are written, in requirements and in sentences.
import { type Millidegrees, toDegrees } from "./angles.ts";
import { daysSpanned, type Intervals } from "./intervals.ts";
import {
  DAY,
  type Day,
  type DayRange,
  dayOf,
  HOUR,
  type Instant,
  isoDay,
  isoInstant,
  MINUTE,
  type Seconds,
} from "./time.ts";
import { axisOf, hoursOf, sizeUnitOf, type Units } from "./units.ts";

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

const UNITS = [
  { size: DAY, letter: "D", name: "day" },
  { size: HOUR, letter: "H", name: "hour" },
  { size: MINUTE, letter: "M", name: "minute" },
  { size: 1, letter: "S", name: "second" },
];

/** The largest unit that measures all the durations exactly. */
export const unitOf = (...durations: Seconds[]): (typeof UNITS)[number] =>
  UNITS.find(({ size }) => durations.every((duration) => duration % size === 0)) ?? UNITS[3];

function calendar(day: Day): { year: string; month: string; date: string } {
  const [year, month, date] = isoDay(day).split("-");
  return { year, month: MONTHS[Number(month) - 1], date };
}

/** `01-SEP-2012`, or `01-SEP-2012:04:30:00` */
export function dateText(time: Instant): string {
  const { year, month, date } = calendar(dayOf(time));
  const clock = time % DAY === 0 ? "" : `:${isoInstant(time).slice(11, 19)}`;
  return `${date}-${month.toUpperCase()}-${year}${clock}`;
}

/** `5D`, `36H` */
export function durationText(duration: Seconds): string {
  const { size, letter } = unitOf(duration);
  return `${duration / size}${letter}`;
}

/** `30.5D` */
export const angleText = (angle: Millidegrees): string => `${toDegrees(angle)}D`;

/** `30.5°` */
export const sayAngle = (angle: Millidegrees): string => `${toDegrees(angle)}°`;

/** `1 visit`, `3 visits` */
export const sayCount = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

/** What an observatory calls a visit's angle. */
export const angleName = (units: Units): string => (axisOf(units) === "V3" ? "V3PA" : "ORIENT");

/** What an observatory counts sizes in. */
export const sizeNoun = (units: Units): "hour" | "orbit" =>
  sizeUnitOf(units) === "HOURS" ? "hour" : "orbit";

/** A size as a number of the observatory's own unit. Hours are to a hundredth, and never 0 for some. */
export function sizeIn(orbits: number, units: Units): number {
  if (sizeUnitOf(units) === "ORBITS") return orbits;
  return Math.round(hoursOf(orbits) * 100) / 100 || hoursOf(orbits);
}

/** `3 orbits`, `1.25 hours` */
export const saySize = (orbits: number, units: Units): string =>
  sayCount(sizeIn(orbits, units), sizeNoun(units));

/** `a`, `a and b`, `a, b and c`; a long list ends with a count of the rest. */
export function sayList(items: readonly string[], most = 8): string {
  const said =
    items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return said.length < 2 ? said.join("") : `${said.slice(0, -1).join(", ")} and ${said.at(-1)}`;
}

/** `5 days`, `5 to 10 days` */
export function sayDuration(min: Seconds, max: Seconds = min): string {
  const { size, name } = unitOf(min, max);
  return `${min === max ? "" : `${min / size} to `}${sayCount(max / size, name)}`;
}

/** `7–10 Nov 2027`, `28 Oct – 3 Nov 2027`, `28 Dec 2027 – 3 Jan 2028` */
export function sayDays({ firstDay, lastDay }: DayRange): string {
  const first = calendar(firstDay);
  const last = calendar(lastDay);
  const end = `${Number(last.date)} ${last.month} ${last.year}`;
  if (firstDay === lastDay) return end;
  if (first.year !== last.year)
    return `${Number(first.date)} ${first.month} ${first.year} – ${end}`;
  if (first.month !== last.month) return `${Number(first.date)} ${first.month} – ${end}`;
  return `${Number(first.date)}–${end}`;
}

/** `2 Nov 2027` */
export const sayDay = (day: Day): string => sayDays({ firstDay: day, lastDay: day });

/** `2 Nov 2027`, or `2 Nov 2027 04:30:00` */
export const sayInstant = (time: Instant): string =>
  sayDay(dayOf(time)) + (time % DAY === 0 ? "" : ` ${isoInstant(time).slice(11, 19)}`);

/** The days from a plan window's first to its last. */
export const sayWindow = (window: Intervals): string => sayDays(daysSpanned(window));
