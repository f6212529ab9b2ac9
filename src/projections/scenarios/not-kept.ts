// The windows of a scenario that did not come through when it met a plan that had moved on.
import type { VisitId } from "../../domain/ids.ts";
import { type Placement, samePlacement } from "../../domain/placement.ts";
import type { Warning } from "../../domain/problems.ts";
import { sayList } from "../../domain/words.ts";
import type { Plan } from "../plan.ts";

export type NotKeptReason = "FLOWN" | "MOVED_IN_PLAN" | "NO_LONGER_VALID";

export interface NotKept {
  readonly visit: VisitId;
  readonly reason: NotKeptReason;
  readonly reviewed: Placement;
}

/** Those that are no longer valid come first. */
export function windowsNotKept(reviewed: Plan, now: Plan): NotKept[] {
  const base = reviewed.history.departure?.revision ?? 0;
  const reasonOf = (visit: VisitId): NotKeptReason => {
    if (now.visit(visit)?.execution) return "FLOWN";
    return reviewed.placedIn(visit) > base ? "NO_LONGER_VALID" : "MOVED_IN_PLAN";
  };
  return reviewed
    .visitIds()
    .filter((visit) => now.visit(visit))
    .map((visit) => ({ visit, reviewed: reviewed.placement(visit) }))
    .filter(({ visit, reviewed }) => !samePlacement(reviewed, now.placement(visit)))
    .filter(({ reviewed }) => reviewed.windows.length > 0)
    .map((each) => ({ ...each, reason: reasonOf(each.visit) }))
    .sort((a, b) => b.reason.localeCompare(a.reason));
}

export function notKeptWarnings(reviewed: Plan, now: Plan): Warning[] {
  const ids = windowsNotKept(reviewed, now)
    .filter(({ reason }) => reason !== "FLOWN")
    .map(({ visit }) => visit);
  const message = `The plan has moved on, so the reviewed window${ids.length > 1 ? "s" : ""} of ${sayList(ids, 10)} could not be kept.`;
  return ids.length > 0 ? [{ code: "OVERRULED", message }] : [];
}
