// News of a visit, from a table of executions, a status report or an exported plan.
import { isDeepStrictEqual } from "node:util";
import { sameIntervals } from "../../domain/intervals.ts";
import type { Warning } from "../../domain/problems.ts";
import type { VisitReport } from "../../domain/submission.ts";
import { type Execution, isPending, type Visit } from "../../domain/visit.ts";
import { sayAngle, sayInstant } from "../../domain/words.ts";
import type { Draft } from "../../projections/draft.ts";

const sayExecution = ({ start, orient }: Execution): string =>
  sayInstant(start) + (orient === undefined ? "" : ` at ${sayAngle(orient)}`);

function reportExecution(
  draft: Draft,
  { id: visit, execution: known, withdrawn }: Visit,
  report: VisitReport,
): Warning[] {
  const { execution, failed, place } = report;
  const corrected = (to: string): Warning[] =>
    known
      ? [
          {
            code: "OVERRULED",
            message: `${place}: ${visit} was recorded as executed on ${sayExecution(known)}, and is now ${to}.`,
          },
        ]
      : [];
  if (!execution) {
    if (!failed || !known) return [];
    draft.apply({ type: "ExecutionRetracted", visit });
    return corrected("reported as failed");
  }

  const orient = execution.orient ?? known?.orient;
  if (known?.start === execution.start && known.orient === orient) return [];
  const flown = orient === undefined ? execution : { start: execution.start, orient };
  if (known) draft.apply({ type: "ExecutionRetracted", visit });
  if (withdrawn) draft.apply({ type: "VisitReinstated", visit });
  draft.apply({ type: "VisitExecuted", visit, execution: flown });
  return corrected(`recorded on ${sayExecution(flown)}`);
}

/** An offer is remembered, so that the same report again changes nothing, whatever came of it. */
function offerWindow(
  draft: Draft,
  { id: visit, offered }: Visit,
  { planWindows = [], assignedOrient }: VisitReport,
): void {
  const offer = { windows: planWindows, orient: assignedOrient ?? null };
  if (offer.windows.length === 0 && offer.orient === null) return;
  const isKnown = (known: Visit["offered"]): boolean =>
    known !== null &&
    sameIntervals(known.windows, offer.windows) &&
    (offer.orient ?? known.orient) === known.orient;
  if (!isKnown(offered) && !isKnown(draft.placement(visit)))
    draft.apply({ type: "WindowOffered", visit, ...offer });
}

export function applyReport(draft: Draft, before: Visit, report: VisitReport): Warning[] {
  const warnings = reportExecution(draft, before, report);
  const now = draft.visit(before.id) ?? before;
  const visit = now.id;
  const { withdrawn, held, fixedOrient, pin } = report;

  if (withdrawn && isPending(now)) draft.apply({ type: "VisitWithdrawn", visit });
  if (held !== undefined && held !== now.held)
    draft.apply({ type: held ? "VisitHeld" : "VisitReleased", visit });
  if (fixedOrient !== undefined && fixedOrient !== now.fixedOrient)
    draft.apply({ type: "OrientFixed", visit, angle: fixedOrient });
  if (pin && !isDeepStrictEqual(pin, now.pin))
    draft.apply({ type: "WindowPinned", visit, days: pin });
  if (isPending(now) && !withdrawn) offerWindow(draft, now, report);
  return warnings;
}
