import { countDays, type Interval, type Intervals, subtract } from "../../domain/intervals.ts";
import { dayOf, isoInstant } from "../../domain/time.ts";
import { sayDay, sayWindow } from "../../domain/words.ts";

/** `1 Feb 2027 04:00–05:30`, or `1 Feb 2027 22:00 – 2 Feb 2027 03:00:30` */
function sayTimes({ start, end }: Interval): string {
  const [from, to] = [start, end].map((time) => isoInstant(time).slice(11, time % 60 ? 19 : 16));
  const opening = `${sayDay(dayOf(start))} ${from}`;
  if (start === end) return opening;
  return dayOf(start) === dayOf(end)
    ? `${opening}–${to}`
    : `${opening} – ${sayDay(dayOf(end))} ${to}`;
}

const sayEnds = (window: Intervals): string =>
  sayTimes({ start: window[0].start, end: window[window.length - 1].end });

const sayDayCount = (window: Intervals): string =>
  `${countDays(window)} days within ${sayWindow(window)}`;

/** Of two windows with the same ends, the first stretch that one has and the other lacks. */
function sayGap(window: Intervals, other: Intervals): string {
  const [gap] = subtract(other, window);
  return gap ? `${sayWindow(window)} without ${sayTimes(gap)}` : sayWindow(window);
}

/** Two windows that differ, in the least detail that shows it: days, or else times of day. */
export function sayApart(one: Intervals, other: Intervals): [string, string] {
  const say = [sayWindow, sayEnds, sayDayCount].find((each) => each(one) !== each(other));
  return say ? [say(one), say(other)] : [sayGap(one, other), sayGap(other, one)];
}
