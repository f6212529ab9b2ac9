import { middleOf, type Span } from "../place/day-table.ts";

/** 1 among the other visits of its program, and less by the share of the horizon that it lies from them. */
export function cohesion(span: Span): number {
  const { program, daysAhead } = span.table.yardstick;
  const middle = middleOf(span);
  const stretch = Math.max(program.last, middle) - Math.min(program.first, middle);
  return 1 - (stretch - Math.max(0, program.last - program.first)) / daysAhead;
}
