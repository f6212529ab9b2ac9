import { proposalOf, toVisitId } from "../domain/ids.ts";
import { didYouMean, quote } from "../domain/problems.ts";
import type { Visit } from "../domain/visit.ts";
import { sayInstant } from "../domain/words.ts";
import type { Plan } from "../projections/plan.ts";
import { isRefusal, type Refusal, refuse } from "./command.ts";

export function findVisit(plan: Plan, written: string): Visit | Refusal {
  const id = toVisitId(written);
  const visit = id && plan.visit(id);
  if (visit) return visit;
  const near = (id && plan.proposal(proposalOf(id))?.visits) || plan.visitIds();
  const hint =
    didYouMean(id ?? written, near) ||
    (id ? "" : " A visit's id is proposal/number, such as 15189/01.");
  return refuse("UNKNOWN_VISIT", `The plan has no visit ${quote(written)}.${hint}`, "visit");
}

export const alreadyExecuted = (id: string, start: number): Refusal =>
  refuse(
    "ALREADY_EXECUTED",
    `${id} was executed on ${sayInstant(start)}. If that is wrong, retract the execution first.`,
    "visit",
  );

/** A visit that has still to fly. */
export function findPendingVisit(plan: Plan, written: string): Visit | Refusal {
  const visit = findVisit(plan, written);
  if (isRefusal(visit)) return visit;
  if (visit.execution) return alreadyExecuted(visit.id, visit.execution.start);
  if (!visit.withdrawn) return visit;
  return refuse(
    "VISIT_WITHDRAWN",
    `${visit.id} was withdrawn. Submit its proposal again to bring it back.`,
    "visit",
  );
}
