import { flyableDaysOf, type Span } from "../place/day-table.ts";

/** The guaranteed minimum window size (5.3), as a share of the longest window. An outage guarantees nothing. */
export const flexibility = (span: Span): number =>
  Math.min(span.guaranteedDays, flyableDaysOf(span)) / span.table.yardstick.windowDays;
