import type { Span } from "../place/day-table.ts";

/** 0 up to one week's worth of closings, 1 at two, and at most 4. */
export function bunchingOf(weeksOfClosings: number): number {
  const excess = Math.min(2, Math.max(0, weeksOfClosings - 1));
  return excess * excess;
}

/**
 * 1 if other windows that close in the same week hold no more than a week can fly, and 0 if twice
 * that. Windows that close together leave the short-term scheduler no choice just before (5).
 */
export function stagger({ table, last }: Span): number {
  const { closing, capacity } = table.yardstick.load;
  return 1 - bunchingOf(closing[capacity.weekIndex(table.days[last])] / capacity.meanWeek);
}
