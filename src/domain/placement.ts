import { z } from "zod";
import { sameIntervals } from "./intervals.ts";
import { intervals, millidegrees } from "./quantities.ts";
import { isOnHold, isPending, type Visit } from "./visit.ts";

/** What the scheduler gave a visit: the pieces of its plan window, and its assigned orient. */
export const placement = z.object({
  windows: intervals,
  orient: millidegrees.nullable(),
  /** There is no window because the search ran out of steps, not because there is no schedule. */
  undecided: z.literal(true).optional(),
});
export type Placement = Readonly<z.infer<typeof placement>>;

export const UNPLACED: Placement = { windows: [], orient: null };

export const samePlacement = (a: Placement, b: Placement): boolean =>
  a.orient === b.orient && a.undecided === b.undecided && sameIntervals(a.windows, b.windows);

export const needsWindow = (visit: Visit): boolean => isPending(visit) && !isOnHold(visit);

export type VisitStatus =
  "PLANNED" | "EXECUTED" | "ON_HOLD" | "UNSCHEDULABLE" | "WITHDRAWN" | "UNDECIDED";

/** It follows from recorded facts alone, so that it never changes for a past plan. */
export function statusOf(visit: Visit, { windows, undecided }: Placement): VisitStatus {
  if (visit.execution) return "EXECUTED";
  if (visit.withdrawn) return "WITHDRAWN";
  if (isOnHold(visit)) return "ON_HOLD";
  if (windows.length > 0) return "PLANNED";
  return undecided ? "UNDECIDED" : "UNSCHEDULABLE";
}
