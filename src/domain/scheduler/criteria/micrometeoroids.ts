import { lengthOf, type Span, sumOf } from "../place/day-table.ts";

/** The share of the window's days on which the target is outside the zone. Absent where there is none. */
export const micrometeoroids = (span: Span): number | undefined =>
  span.table.sheltered && sumOf(span.table.sheltered, span.first, span.last) / lengthOf(span);
