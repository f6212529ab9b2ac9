import { lengthOf, type Span, sumOf } from "../place/day-table.ts";

/**
 * Prefers days on which the Earth hides the target while the telescope crosses the South Atlantic
 * Anomaly: 0 if the visit can use only the orbits that miss it, and 1 if it can use them all.
 */
export const anomaly = (span: Span): number =>
  span.table.hiding ? sumOf(span.table.hiding, span.first, span.last) / lengthOf(span) : 1;
