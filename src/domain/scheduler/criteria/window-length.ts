import { flyableDaysOf, type Span } from "../place/day-table.ts";

/** The days with capacity, as a share of the longest window. Long windows make a stable plan (5). */
export const windowLength = (span: Span): number =>
  flyableDaysOf(span) / span.table.yardstick.windowDays;
