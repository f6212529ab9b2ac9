import type { Span } from "../day-table.ts";

/** The guaranteed minimum window size (5.3), as a share of the longest window. */
export const flexibility = ({ table, guaranteedDays }: Span): number =>
  guaranteedDays / table.task.settings.windowDays;
