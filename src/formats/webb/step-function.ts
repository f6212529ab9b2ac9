// The Visit Planner's functions of time: `t0 v0 t1 v1 lo:hi t2 ... tn`. A time is in milliseconds
// since 1970, and a value, which V3PA ranges may follow, holds until the next time.
import { type AngleRange, CIRCLE, fromDegrees, wrap } from "../../domain/angles.ts";
import { LIMITS } from "../../domain/limits.ts";
import { noonOf } from "../../domain/sky/track.ts";
import { type Day, type DayRange, dayCount, dayOf } from "../../domain/time.ts";
import type { ValuedInterval, VisitDetails } from "../../domain/visit.ts";
import { instantOfMilliseconds } from "../apt/spike.ts";
import { toNumber } from "../shared/values/typed-text.ts";

export interface Step extends ValuedInterval {
  /** None where any angle will do. */
  readonly angles: readonly AngleRange[];
}

export interface StepFunction {
  readonly days: DayRange;
  /** Those whose value is not 0. */
  readonly steps: readonly Step[];
}

const ANY_ANGLE: AngleRange = { from: 0, to: CIRCLE };

function rangesOf(word: string): AngleRange[] | undefined {
  const ends = word.split(":").map((end) => fromDegrees(toNumber(end) ?? Number.NaN));
  if (ends.length % 2 === 1 || !ends.every(Number.isFinite)) return undefined;
  return ends.flatMap((from, i) => {
    if (i % 2 === 1) return [];
    return ends[i + 1] - from >= CIRCLE ? ANY_ANGLE : { from: wrap(from), to: wrap(ends[i + 1]) };
  });
}

/** Undefined if the text is none, or covers more days than a plan can. */
export function parseStepFunction(text: string): StepFunction | undefined {
  const words = text.split(/\s+/);
  const first = instantOfMilliseconds(toNumber(words[0]));
  if (first === undefined || words.length < 3) return undefined;
  const steps: Step[] = [];
  let start = first;
  for (let i = 1; i < words.length; ) {
    const value = toNumber(words[i++]) ?? -1;
    const angles = words[i]?.includes(":") ? rangesOf(words[i++]) : [];
    const next = instantOfMilliseconds(toNumber(words[i++] ?? "")) ?? -1;
    if (!angles || value < 0 || value > 1 || next < start) return undefined;
    if (value > 0 && next > start) steps.push({ start, end: next - 1, value, angles });
    start = next;
  }
  const days = { firstDay: dayOf(first), lastDay: dayOf(Math.max(first, start - 1)) };
  return dayCount(days) <= LIMITS.horizonDays ? { days, steps } : undefined;
}

/** A day takes the roll of its noon, as in the sky model, or else of the open step nearest to it. */
export function dailyRolls(steps: readonly Step[]): NonNullable<VisitDetails["rollRanges"]> {
  const nearest = new Map<Day, { step: Step; distance: number }>();
  for (const step of steps) {
    for (let day = dayOf(step.start); day <= dayOf(step.end); day++) {
      const distance = Math.max(0, step.start - noonOf(day), noonOf(day) - step.end);
      if (distance < (nearest.get(day)?.distance ?? Infinity)) nearest.set(day, { step, distance });
    }
  }
  return [...nearest].flatMap(([day, { step }]) =>
    (step.angles.length > 0 ? step.angles : [ANY_ANGLE]).map((range) => ({ day, ...range })),
  );
}
