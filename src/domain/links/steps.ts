import {
  ALL_ANGLES,
  type AngleSet,
  hasAngle,
  intersectAngles,
  type Millidegrees,
  NO_ANGLES,
  sameAngles,
  uniteAngles,
} from "../angles.ts";
import {
  extend,
  firstReaching,
  type Interval,
  type Intervals,
  sameIntervals,
} from "../intervals.ts";
import { type Day, dayOf, endOfDay, type Instant, startOfDay } from "../time.ts";

/** Over these start times, a visit can take these angles. There is at least one. */
export interface Step extends Interval {
  readonly angles: AngleSet;
}

/**
 * What a visit can still do: a step function from time to a set of angles, in order of time.
 * The paper holds times and angles apart, which is why it keeps impossible days (4.5).
 */
export type Steps = readonly Step[];

/** Adds a step after the last, or lengthens the last where it can. */
export function addStep(steps: Step[], start: Instant, end: Instant, angles: AngleSet): void {
  const last = steps.length > 0 ? steps[steps.length - 1] : undefined;
  if (last && last.end + 1 === start && sameAngles(last.angles, angles)) {
    steps[steps.length - 1] = { start: last.start, end, angles };
  } else steps.push({ start, end, angles });
}

export const atAnyAngle = (times: Intervals): Steps =>
  times.map(({ start, end }) => ({ start, end, angles: ALL_ANGLES }));

/** The times, cut into days, with each day's angles. A day with no angle is left out. */
export function dailySteps(times: Intervals, anglesOn: (day: Day) => AngleSet): Steps {
  const steps: Step[] = [];
  for (const { start, end } of times) {
    for (let day = dayOf(start); day <= dayOf(end); day++) {
      const angles = anglesOn(day);
      if (angles.length === 0) continue;
      addStep(steps, Math.max(start, startOfDay(day)), Math.min(end, endOfDay(day)), angles);
    }
  }
  return steps;
}

/** The times of the steps; with an angle, of those that allow it. */
export function timesOf(steps: Steps, angle?: Millidegrees): Intervals {
  const times: Interval[] = [];
  let start = 0;
  let end = Number.NaN;
  for (const step of steps) {
    if (angle !== undefined && !hasAngle(step.angles, angle)) continue;
    if (step.start !== end + 1) {
      if (end >= start) extend(times, start, end);
      start = step.start;
    }
    end = step.end;
  }
  if (end >= start) extend(times, start, end);
  return times;
}

export const sameSteps = (a: Steps, b: Steps): boolean =>
  sameIntervals(a, b) && a.every(({ angles }, i) => sameAngles(angles, b[i].angles));

export const anglesOf = (steps: Steps): AngleSet =>
  steps.reduce((all, { angles }) => uniteAngles(all, angles), NO_ANGLES);

export function anglesAt(steps: Steps, time: Instant): AngleSet {
  const index = firstReaching(steps, time);
  return index < steps.length && steps[index].start <= time ? steps[index].angles : NO_ANGLES;
}

/** The part of the steps within some times and angles; the same array if that is all of them. */
export function restrict(steps: Steps, times: Intervals, allowed: AngleSet = ALL_ANGLES): Steps {
  const kept: Step[] = [];
  let untouched = 0;
  for (const span of times) {
    for (let i = firstReaching(steps, span.start); i < steps.length; i++) {
      const step = steps[i];
      if (step.start > span.end) break;
      const angles = intersectAngles(step.angles, allowed);
      if (angles === step.angles && step.start >= span.start && step.end <= span.end) {
        kept.push(step);
        untouched++;
      } else if (angles.length > 0) {
        addStep(kept, Math.max(step.start, span.start), Math.min(step.end, span.end), angles);
      }
    }
  }
  return untouched === steps.length ? steps : kept;
}

export function restrictToAngle(steps: Steps, angle: Millidegrees): Steps {
  const angles = [angle, angle];
  return timesOf(steps, angle).map(({ start, end }) => ({ start, end, angles }));
}
