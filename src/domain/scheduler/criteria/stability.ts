import { daysSpanned } from "../../intervals.ts";
import { middleOf, type Span, sumOf } from "../day-table.ts";

/** Half for the share of the previous window that is kept, and half for nearness to it (5.1). */
export function stability(span: Span): number {
  const { previous, task } = span.table;
  if (!previous) return 1;
  const { firstDay, lastDay } = daysSpanned(previous.windows);
  const shift = Math.abs(middleOf(span) - (firstDay + lastDay) / 2);
  const kept = sumOf(previous.shared, span.first, span.last) / Math.max(1, previous.daysLeft);
  return (kept + 1 / (1 + shift / task.settings.windowDays)) / 2;
}
