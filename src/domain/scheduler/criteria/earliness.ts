import { middleOf, type Span } from "../place/day-table.ts";

const TOP_PRIORITY = 10;

/** 1 at the planning date. At the top priority it falls to 0 at the horizon's end; at 0 it stays. */
export function earliness(span: Span): number {
  const { priority, planningDate, daysAhead } = span.table.yardstick;
  return 1 - (priority / TOP_PRIORITY) * ((middleOf(span) - planningDate) / daysAhead);
}
