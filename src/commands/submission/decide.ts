import { visitId } from "../../domain/ids.ts";
import type { UserError } from "../../domain/problems.ts";
import type { Submission } from "../../domain/submission.ts";
import type { Work } from "../../domain/work.ts";
import { Draft } from "../../projections/draft.ts";
import type { Plan } from "../../projections/plan.ts";
import { type Decision, isRefusal, NO_PLAN, refuseAll } from "../command.ts";
import { findVisit } from "../find-visit.ts";
import { requirementWarnings } from "../requirement-checks.ts";
import { submitProposalTo } from "./proposal.ts";
import { applyReport } from "./report.ts";
import { foundPlan, joinPlan } from "./terms.ts";

const MOST_ERRORS = 100;

/** The events by which a submission differs from the plan. One that is no news has none. */
export function* decideSubmission(
  plan: Plan,
  submission: Submission,
  field: string,
): Work<Decision> {
  const draft = new Draft(plan);
  const warnings = [
    submission.warnings,
    plan.terms ? joinPlan(draft, submission) : foundPlan(draft, submission),
  ];
  if (!draft.terms) return NO_PLAN;

  for (const proposal of submission.proposals) {
    warnings.push(submitProposalTo(draft, proposal));
    yield;
  }
  const stated = submission.proposals.flatMap(({ id, visits }) =>
    visits.map((visit) => ({ ...visit, id: visitId(id, visit.number) })),
  );
  warnings.push(requirementWarnings(stated, draft.settings));

  const errors: UserError[] = [];
  for (const report of submission.reports) {
    const visit = findVisit(draft, report.visit);
    if (!isRefusal(visit)) warnings.push(applyReport(draft, visit, report));
    else
      errors.push(
        ...visit.errors.map((error) => ({
          ...error,
          message: `${report.place}: ${error.message}`,
        })),
      );
    if (errors.length === MOST_ERRORS) {
      errors.push({
        code: "LIMIT_EXCEEDED",
        message: `Checking stopped after ${MOST_ERRORS} errors.`,
      });
      break;
    }
    yield;
  }
  return errors.length > 0
    ? refuseAll(errors, field)
    : { events: draft.events, warnings: warnings.flat() };
}
