// The search works on the cosine of the angle between target and body. Its slope is bounded, which
// lets far days be skipped, and so is its curvature, which shows where a graze could hide.
import type { Interval, Intervals } from "../intervals.ts";
import { DAY, dayOf, type Instant, MINUTE, type Seconds } from "../time.ts";
import { noonOf, type Track } from "./track.ts";
import { dot, radians } from "./vector.ts";

/** A graze that is briefer than this can be missed. */
const BRIEFEST_GRAZE: Seconds = MINUTE;

/** Finds the seconds at which a target passes from one side of a limit to the other. */
class EdgeFinder {
  /** The first second on the new side, in order. */
  readonly edges: Instant[] = [];
  private readonly target: Track;
  private readonly body: Track;
  private readonly cosLimit: number;
  /** Per second squared. The square of the rate holds on a great circle; twice it holds on these. */
  private readonly curvature: number;

  constructor(target: Track, body: Track, cosLimit: number) {
    this.target = target;
    this.body = body;
    this.cosLimit = cosLimit;
    this.curvature = 2 * ((target.radiansPerDay + body.radiansPerDay) / DAY) ** 2;
  }

  /** Negative inside the limit. */
  private clearanceAt(time: Instant): number {
    return this.cosLimit - dot(this.target.at(time), this.body.at(time));
  }

  /** Takes two times at most a day apart, each with its clearance. */
  search(early: Instant, before: number, late: Instant, after: number): void {
    if (before < 0 !== after < 0) {
      this.edges.push(this.crossing(early, before, late, after));
      return;
    }
    const span = late - early;
    const sag = (this.curvature * span * span) / 8;
    if (span <= BRIEFEST_GRAZE || Math.min(Math.abs(before), Math.abs(after)) > sag) return;
    const middle = early + (span >> 1);
    const between = this.clearanceAt(middle);
    this.search(early, before, middle, between);
    this.search(middle, between, late, after);
  }

  /** False position, with the Anderson–Björck scaling that keeps one end from sticking. */
  private crossing(early: Instant, before: number, late: Instant, after: number): Instant {
    const endsInside = after < 0;
    while (late - early > 1) {
      const guess = Math.round(((late - early) * before) / (before - after));
      const time = early + Math.max(1, Math.min(late - early - 1, guess));
      const clearance = this.clearanceAt(time);
      if (clearance < 0 === endsInside) {
        before *= shrinkage(clearance, after);
        after = clearance;
        late = time;
      } else {
        after *= shrinkage(clearance, before);
        before = clearance;
        early = time;
      }
    }
    return late;
  }
}

function shrinkage(clearance: number, replaced: number): number {
  const factor = 1 - clearance / replaced;
  return factor > 0 && factor <= 1 ? factor : 0.5;
}

/** The times in a span at which a target is at least an angle away from a body. */
export function timesClearOf(
  target: Track,
  body: Track,
  limitDegrees: number,
  span: Interval,
): Intervals {
  const cosLimit = Math.cos(radians(limitDegrees));
  const daysPerCosine = 1 / (target.radiansPerDay + body.radiansPerDay);
  const finder = new EdgeFinder(target, body, cosLimit);
  const dayAfter = dayOf(span.end) + 1;
  let day = dayOf(span.start) - 1;
  let clearance = cosLimit - dot(target.atNoon(day), body.atNoon(day));
  const startsClear = clearance >= 0;
  while (day < dayAfter) {
    const safeDays = Math.floor(Math.abs(clearance) * daysPerCosine);
    const next = Math.min(day + Math.max(1, safeDays), dayAfter);
    const after = cosLimit - dot(target.atNoon(next), body.atNoon(next));
    if (safeDays === 0) finder.search(noonOf(day), clearance, noonOf(next), after);
    day = next;
    clearance = after;
  }
  return clearStretches(startsClear, finder.edges, span);
}

function clearStretches(
  startsClear: boolean,
  edges: readonly Instant[],
  span: Interval,
): Intervals {
  const stretches: Interval[] = [];
  for (let i = startsClear ? 0 : 1; i <= edges.length; i += 2) {
    const start = i === 0 ? span.start : Math.max(span.start, edges[i - 1]);
    const end = i === edges.length ? span.end : Math.min(span.end, edges[i] - 1);
    if (start <= end) stretches.push({ start, end });
  }
  return stretches;
}
