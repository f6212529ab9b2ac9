// A visit can be flown more than once, and the news can come in any order. The latest attempt stands.
import { DAY, dayOf } from "./time.ts";
import type { Execution } from "./visit.ts";

/** How far two sources may differ on the time of one start. It is more than one of Hubble's orbits. */
const SAME_START = DAY / 12;

/** One source may give only the day of a flight, and another its second. */
const isDayOf = (a: Execution, b: Execution): boolean =>
  a.start % DAY === 0 && dayOf(a.start) === dayOf(b.start);

/** A failure and a success are two attempts, unless they agree on the start. */
export function isSameAttempt(a: Execution, b: Execution): boolean {
  const apart = Math.abs(a.start - b.start);
  if (Boolean(a.failed) === Boolean(b.failed)) return apart < DAY;
  return apart <= SAME_START || isDayOf(a, b) || isDayOf(b, a);
}

/** News of the same attempt corrects it, but takes away neither its time of day, its angle nor its failure. */
export function standingAttempt(known: Execution | null, news: Execution): Execution {
  if (known && !isSameAttempt(known, news)) return known.start > news.start ? known : news;
  const orient = news.orient ?? known?.orient;
  return {
    start: known && isDayOf(news, known) ? known.start : news.start,
    ...(orient !== undefined && { orient }),
    ...((news.failed || known?.failed) && { failed: true }),
  };
}
