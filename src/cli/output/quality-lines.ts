import { sayCount } from "../../domain/words.ts";
import type { PlanResult } from "../../index.ts";

export type Quality = PlanResult["quality"];

function figuresOf(quality: Quality): Record<string, string> {
  const { medianSpanDays: span, meanCompletionDay: completion } = quality;
  return {
    ...(span !== null && { "Median span of a program": sayCount(Math.round(span), "day") }),
    ...(completion !== null && { "Mean completion": `day ${Math.round(completion)}` }),
    "Most work closing in a week": sayCount(Number(quality.mostClosingWeeks.toFixed(1)), "week"),
    "Fullest week": `${Number((100 * quality.fullestWeek).toFixed(1))}%`,
  };
}

/** A line for each figure of a plan, with what it was in an earlier one. */
export function qualityLines(quality: Quality, earlier = quality): string[] {
  const before = figuresOf(earlier);
  const lines = Object.entries(figuresOf(quality)).map(
    ([name, value]) => `${name}: ${value}${value === before[name] ? "" : `, from ${before[name]}`}`,
  );
  const { completionBound: bound } = quality;
  return bound === null
    ? lines
    : [...lines, `No plan's mean completion is before day ${Math.floor(bound)}.`];
}
