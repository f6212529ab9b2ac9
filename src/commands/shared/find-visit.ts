import {
  numberOf,
  type ProposalId,
  proposalOf,
  toVisitId,
  type VisitId,
  visitId,
} from "../../domain/ids.ts";
import { didYouMean, quote } from "../../domain/problems.ts";
import type { Visit } from "../../domain/visit.ts";
import { sayInstant } from "../../domain/words.ts";
import type { Plan } from "../../projections/plan.ts";
import { isRefusal, type Refusal, refuse } from "./command.ts";

/**
 * Gives the plan's spelling of a proposal's id in any letter case. A plan may hold ids that differ
 * only in case, so an exact match comes first, and an id among `taken` stands for no other.
 */
export function spellingIn(
  plan: Plan,
  taken: readonly ProposalId[] = [],
): (written: string) => ProposalId {
  let byCapitals: Map<string, ProposalId> | undefined;
  return (written) => {
    if (plan.proposal(written) || written.toUpperCase() === written.toLowerCase()) return written;
    if (!byCapitals) {
      const others = new Set(taken);
      const free = plan.proposalIds().filter((id) => !others.has(id));
      byCapitals = new Map(free.reverse().map((id) => [id.toUpperCase(), id]));
    }
    return byCapitals.get(written.toUpperCase()) ?? written;
  };
}

export const proposalIdIn = (plan: Plan, written: string): ProposalId => spellingIn(plan)(written);

/** A visit's id as the plan would spell it, whether or not it has the visit. */
export function visitIdIn(plan: Plan, written: string): VisitId | undefined {
  const id = toVisitId(written);
  return id && visitId(proposalIdIn(plan, proposalOf(id)), numberOf(id));
}

export function findVisit(plan: Plan, written: string): Visit | Refusal {
  const id = visitIdIn(plan, written);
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
