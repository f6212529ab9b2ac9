// News of a visit, from a table of executions, a status report or an exported plan.
import { isDeepStrictEqual } from "node:util";
import { CIRCLE, wrap } from "../../domain/angles.ts";
import { isSameAttempt, standingAttempt } from "../../domain/attempts.ts";
import type { VisitId } from "../../domain/ids.ts";
import { sameIntervals } from "../../domain/intervals.ts";
import type { Placement } from "../../domain/placement.ts";
import type { Warning } from "../../domain/problems.ts";
import type { VisitReport } from "../../domain/submission.ts";
import { axisOf, type Units } from "../../domain/units.ts";
import { type Execution, isOnHold, isPending, type Visit } from "../../domain/visit.ts";
import type { Draft } from "../../projections/draft.ts";
import type { Plan } from "../../projections/plan.ts";
import { recordFlight, sayFlight } from "../shared/record-flight.ts";

/** The V3 axis is half a turn from the U3 axis, whose angle is ORIENT. */
function flightOf({ execution, flownAxis }: VisitReport, units: Units): Execution | undefined {
  if (execution?.orient === undefined || (flownAxis ?? axisOf(units)) === axisOf(units))
    return execution;
  return { ...execution, orient: wrap(execution.orient + CIRCLE / 2) };
}

/** The flight that was last on record for a visit, however long ago. */
function lastRecorded(plan: Plan, id: VisitId): Execution | undefined {
  for (let then = plan; ; then = plan.history.at(then.changedIn(id) - 1)) {
    const visit = then.visit(id);
    if (!visit || visit.execution) return visit?.execution ?? undefined;
  }
}

/** Reports go on listing a failure after a planner has asked for the visit again. */
function isAskedForAgain(draft: Draft, { id, execution }: Visit, news: Execution): boolean {
  const retracted = !execution && news.failed ? lastRecorded(draft, id) : undefined;
  return Boolean(
    retracted?.failed && (isSameAttempt(retracted, news) || news.start < retracted.start),
  );
}

function reportFlight(draft: Draft, visit: Visit, report: VisitReport): Warning[] {
  const { id, execution: known } = visit;
  const { failed, skipped } = report;
  const news =
    flightOf(report, draft.settings.observatory) ??
    (failed && known ? { ...known, failed } : undefined);
  if (news && isAskedForAgain(draft, visit, news)) {
    const message = `${id} is reported as ${sayFlight(news)}, and has been asked for again since, so it stays in the plan. To undo that, record the failure by a command.`;
    return [{ code: "NO_EFFECT", message }];
  }
  if (news) {
    const { events, warnings } = recordFlight(visit, news);
    for (const event of events) draft.apply(event);
    return warnings;
  }
  if (failed) {
    const message = `${id} is reported as failed, with no start time, so it stays in the plan. Record its flight, or withdraw it.`;
    return [{ code: "NO_EFFECT", message }];
  }
  if (!known || !skipped) return [];
  if (skipped.start === undefined) {
    const message = `${id} is reported as skipped, with no time, so it stays recorded as ${sayFlight(known)}. If that record is wrong, retract it.`;
    return [{ code: "NO_EFFECT", message }];
  }
  if (standingAttempt(known, { start: skipped.start }) === known) return [];
  draft.apply({ type: "ExecutionRetracted", visit: id });
  const message = `${id} was recorded as ${sayFlight(known)}, and is now reported as skipped.`;
  return [{ code: "OVERRULED", message }];
}

/** The same offer again is no news, whatever came of it, until the link set has changed. */
function offerWindow(draft: Draft, visit: Visit, report: VisitReport): void {
  const offer = { windows: report.planWindows ?? [], orient: report.assignedOrient ?? null };
  if (offer.windows.length === 0 && offer.orient === null) return;
  const isSame = ({ windows, orient }: Placement): boolean =>
    sameIntervals(windows, offer.windows) && (offer.orient ?? orient) === orient;
  const { id, offered } = visit;
  if (isSame(draft.placement(id))) return;
  if (offered && isSame(offered)) {
    const { visits = [] } = draft.base.linkSetOf(id) ?? {};
    if (visits.every((each) => draft.base.changedIn(each.id) <= offered.revision)) return;
  }
  draft.apply({ type: "WindowOffered", visit: id, ...offer });
}

export function applyReport(draft: Draft, before: Visit, report: VisitReport): Warning[] {
  const warnings = reportFlight(draft, before, report).map(({ code, message }) => ({
    code,
    message: `${report.place}: ${message}`,
  }));
  const now = draft.visit(before.id) ?? before;
  const visit = now.id;
  const { withdrawn, inactive, fixedOrient, pin } = report;
  const held = inactive && isPending(now) && !isOnHold(now) ? true : report.held;

  if (withdrawn && isPending(now)) draft.apply({ type: "VisitWithdrawn", visit });
  if (held !== undefined && held !== now.held)
    draft.apply({ type: held ? "VisitHeld" : "VisitReleased", visit });
  if (fixedOrient !== undefined && fixedOrient !== now.fixedOrient)
    draft.apply({ type: "OrientFixed", visit, angle: fixedOrient });
  if (pin && !isDeepStrictEqual(pin, now.pin))
    draft.apply({ type: "WindowPinned", visit, days: pin });
  if (isPending(now) && !withdrawn) offerWindow(draft, now, report);
  if (isPending(now) && (held ?? now.held) && report.planWindows?.length) {
    const message = `${report.place}: ${visit} is held, so it does not get the window that is reported. Release it to have it planned.`;
    warnings.push({ code: "NO_EFFECT", message });
  }
  return warnings;
}
