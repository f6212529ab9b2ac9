import { middleOf, type Span, sumOf } from "../place/day-table.ts";

/** Half for the share of the previous window that is kept, and half for nearness to it (5.1). */
export function stability(span: Span): number {
  const { previous, yardstick } = span.table;
  if (!previous) return 1;

  const shift = Math.abs(middleOf(span) - previous.middle);
  const kept = sumOf(previous.shared, span.first, span.last) / Math.max(1, previous.daysLeft);
  return (kept + 1 / (1 + shift / yardstick.windowDays)) / 2;
}
