// What news of a flight changes, whether it comes by a command or in a report.
import { standingAttempt } from "../../domain/attempts.ts";
import type { PlanEvent } from "../../domain/events.ts";
import type { Warning } from "../../domain/problems.ts";
import type { Execution, Visit } from "../../domain/visit.ts";
import { sayAngle, sayInstant } from "../../domain/words.ts";

export const sayFlight = ({ start, orient, failed }: Execution): string =>
  `${failed ? "failed" : "executed"} on ${sayInstant(start)}${orient === undefined ? "" : ` at ${sayAngle(orient)}`}`;

export function recordFlight(
  { id: visit, execution: known, withdrawn }: Visit,
  news: Execution,
): { events: PlanEvent[]; warnings: Warning[] } {
  const execution = standingAttempt(known, news);
  const executed: PlanEvent = { type: "VisitExecuted", visit, execution };
  if (!known) {
    const events: PlanEvent[] = withdrawn ? [{ type: "VisitReinstated", visit }] : [];
    return { events: [...events, executed], warnings: [] };
  }
  const was = `${visit} was recorded as ${sayFlight(known)}`;
  if (execution === known) {
    const message = `${was}, which stands, as it is later than the attempt of ${sayInstant(news.start)}. If that record is wrong, retract it first.`;
    return { events: [], warnings: [{ code: "NO_EFFECT", message }] };
  }
  if (sayFlight(execution) === sayFlight(known)) return { events: [], warnings: [] };
  return {
    events: [{ type: "ExecutionRetracted", visit }, executed],
    warnings: [
      { code: "OVERRULED", message: `${was}, and is now recorded as ${sayFlight(execution)}.` },
    ],
  };
}
