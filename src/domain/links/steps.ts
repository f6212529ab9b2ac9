// A visit's domain: the times at which it can start, each with the angles that it can take (3.2).
import {
  ALL_ANGLES,
  type AngleSet,
  arc,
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

export type DailyAngles = (day: Day) => AngleSet;

const NO_STEP: Step = { start: 0, end: -2, angles: NO_ANGLES };

/**
 * Collects parts of steps in order of time, and joins those that meet with the same angles. A step
 * that comes through whole is kept as the object that it was, so narrowing makes little garbage.
 */
export class StepWriter {
  private readonly steps: Step[] = [];
  /** The run that is still growing, and the step that it began in. */
  private start: Instant = NO_STEP.start;
  private end: Instant = NO_STEP.end;
  private angles: AngleSet = NO_ANGLES;
  private source: Step = NO_STEP;

  add(source: Step, start: Instant, end: Instant, angles: AngleSet): void {
    if (start === this.end + 1 && sameAngles(angles, this.angles)) this.end = end;
    else this.begin(source, start, end, angles);
  }

  /** The same, but never joined to what came before. */
  begin(source: Step, start: Instant, end: Instant, angles: AngleSet): void {
    this.endRun();
    this.source = source;
    this.start = start;
    this.end = end;
    this.angles = angles;
  }

  finish(): Steps {
    this.endRun();
    return this.steps;
  }

  private endRun(): void {
    const { start, end, angles, source } = this;
    if (angles.length === 0) return;
    const isWhole = start === source.start && end === source.end && angles === source.angles;
    this.steps.push(isWhole ? source : { start, end, angles });
  }
}

export const atAnyAngle = (times: Intervals): Steps =>
  times.map(({ start, end }) => ({ start, end, angles: ALL_ANGLES }));

/** The times, cut into days, with each day's angles. A day with no angle is left out. */
export function dailySteps(times: Intervals, anglesOn: DailyAngles): Steps {
  const steps: Step[] = [];
  for (let i = 0; i < times.length; i++) {
    const { end } = times[i];
    let { start } = times[i];
    let angles = anglesOn(dayOf(start));
    for (let day = dayOf(start) + 1, last = dayOf(end); day <= last; day++) {
      const next = anglesOn(day);
      if (sameAngles(next, angles)) continue;
      if (angles.length > 0) steps.push({ start, end: startOfDay(day) - 1, angles });
      start = startOfDay(day);
      angles = next;
    }
    if (angles.length > 0) steps.push({ start, end, angles });
  }
  return steps;
}

/** The first day of `dailySteps`, with no look at those after it. */
export function firstDailyStep(times: Intervals, anglesOn: DailyAngles): Steps {
  for (const { start, end } of times) {
    for (let day = dayOf(start); day <= dayOf(end); day++) {
      const angles = anglesOn(day);
      if (angles.length === 0) continue;
      return [
        { start: Math.max(start, startOfDay(day)), end: Math.min(end, endOfDay(day)), angles },
      ];
    }
  }
  return [];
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
  const kept = new StepWriter();
  let untouched = 0;
  for (let k = 0; k < times.length; k++) {
    const { start, end } = times[k];
    for (let i = firstReaching(steps, start); i < steps.length && steps[i].start <= end; i++) {
      const step = steps[i];
      const angles = intersectAngles(step.angles, allowed);
      if (angles === step.angles && step.start >= start && step.end <= end) {
        kept.begin(step, step.start, step.end, angles);
        untouched++;
      } else kept.add(step, Math.max(step.start, start), Math.min(step.end, end), angles);
    }
  }
  return untouched === steps.length ? steps : kept.finish();
}

export function restrictToAngle(steps: Steps, angle: Millidegrees): Steps {
  const angles = arc(angle, angle);
  return timesOf(steps, angle).map(({ start, end }) => ({ start, end, angles }));
}
