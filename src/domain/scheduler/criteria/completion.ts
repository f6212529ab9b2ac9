import { middleOf, type Span } from "../place/day-table.ts";

/**
 * 1 if the visit's program is complete on the planning date, and 0 if at the horizon's end. All
 * windows before the program's last visit score alike, as none of them delays it.
 */
export function completion(span: Span): number {
  const { program, planningDate, daysAhead } = span.table.yardstick;
  return 1 - (Math.max(middleOf(span), program.last) - planningDate) / daysAhead;
}
