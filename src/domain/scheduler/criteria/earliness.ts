import { middleOf, type Span } from "../day-table.ts";

const TOP_PRIORITY = 10;

/** 1 at the planning date. At the top priority it falls to 0 at the horizon's end; at 0 it stays. */
export function earliness(span: Span): number {
  const { priority, load } = span.table.task;
  if (priority === 0) return 1;
  const { planningDate, horizon } = load.capacity;
  const lateness = (middleOf(span) - planningDate) / (horizon.lastDay + 1 - planningDate);
  return 1 - (priority / TOP_PRIORITY) * lateness;
}
