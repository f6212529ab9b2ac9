import { lengthOf, type Span, sumOf } from "../place/day-table.ts";

/** The mean over the window's days of each day's best suitability value (3.2). */
export const suitability = (span: Span): number =>
  span.table.value ? sumOf(span.table.value, span.first, span.last) / lengthOf(span) : 1;
