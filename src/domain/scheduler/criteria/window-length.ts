import { lengthOf, type Span } from "../day-table.ts";

/** The usable days, as a share of the longest window. Long windows make a stable plan (5). */
export const windowLength = (span: Span): number =>
  lengthOf(span) / span.table.task.settings.windowDays;
