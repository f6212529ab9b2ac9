// Instants are milliseconds since 1970, and everything is written in UTC.

export const DAY_MS = 86_400_000;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

export interface Interval {
  readonly start: string;
  readonly end: string;
}

type Time = string | number | Date;

export const msOf = (time: Time): number => new Date(time).getTime();
export const isoDay = (time: Time): string => new Date(time).toISOString().slice(0, 10);
export const clockOf = (time: Time): string => new Date(time).toISOString().slice(11, 16);
export const monthOf = (time: Time): string => MONTHS[new Date(time).getUTCMonth()];
export const yearOf = (time: Time): number => new Date(time).getUTCFullYear();
export const dayAndMonth = (time: Time): string =>
  `${new Date(time).getUTCDate()} ${monthOf(time)}`;
export const dateOf = (time: Time): string => `${dayAndMonth(time)} ${yearOf(time)}`;

/** The year and the day of the year, as planners write them: `2027.305`. */
export function yearDay(time: Time): string {
  const day = Math.floor((msOf(time) - Date.UTC(yearOf(time), 0, 0)) / DAY_MS);
  return `${yearOf(time)}.${String(day).padStart(3, "0")}`;
}

export const fullDate = (time: Time): string => `${dateOf(time)} (${yearDay(time)})`;
export const fullTime = (time: Time): string =>
  `${dateOf(time)} ${clockOf(time)} (${yearDay(time)})`;

/** From the first piece of a window to its last: `7 Nov – 2 Dec 2027`. */
export function datesOf(pieces: readonly Interval[]): string {
  if (pieces.length === 0) return "no window";
  const [{ start }, { end }] = [pieces[0], pieces[pieces.length - 1]];
  if (isoDay(start) === isoDay(end)) return dateOf(start);
  return `${yearOf(start) === yearOf(end) ? dayAndMonth(start) : dateOf(start)} – ${dateOf(end)}`;
}

export function fullDatesOf(pieces: readonly Interval[]): string {
  if (pieces.length === 0) return datesOf(pieces);
  const days = new Set([yearDay(pieces[0].start), yearDay(pieces[pieces.length - 1].end)]);
  const parts = pieces.length > 1 ? `, in ${pieces.length} pieces` : "";
  return `${datesOf(pieces)} (${[...days].join(" – ")})${parts}`;
}

/** `2027-11-02` or `2027.306` as the first of those, or undefined if it is neither. */
export function readDay(text = ""): string | undefined {
  const [, year, day] = text.match(/^(\d{4})\.(\d{3})$/) ?? [];
  const time = year ? Date.UTC(Number(year), 0, Number(day)) : msOf(text);
  return !Number.isNaN(time) && (year ? yearDay : isoDay)(time) === text ? isoDay(time) : undefined;
}
