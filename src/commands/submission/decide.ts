import { visitId } from "../../domain/ids.ts";
import { refusalNotes, type Submission } from "../../domain/submission.ts";
import type { Work } from "../../domain/work.ts";
import { Draft } from "../../projections/draft.ts";
import type { Plan } from "../../projections/plan.ts";
import { olderRulesWarnings } from "../../projections/questions/older-rules.ts";
import { checkRoomFor } from "../shared/check-sizes.ts";
import { type Decision, isRefusal, refuse, refuseAll } from "../shared/command.ts";
import { spellingIn } from "../shared/find-visit.ts";
import { otherAxisErrors, requirementWarnings } from "../shared/requirement-checks.ts";
import { otherTelescopeErrors } from "./observatory.ts";
import { addTles } from "./orbit.ts";
import { foundPlan, joinPlan } from "./plan-settings.ts";
import { submitProposalTo } from "./proposal.ts";
import { applyReports } from "./reports.ts";
import { spikeAdvice } from "./spike-advice.ts";
import { withUnstated } from "./unstated.ts";
import { widerHorizon } from "./wider-horizon.ts";

const MOST_ERRORS = 100;

const NO_DATES = refuse(
  "NO_PLAN",
  "The plan has no horizon yet, and these visits have no date to choose one from. Set the horizon with changeSettings, or begin with a file that has dates.",
);

/** The events by which a submission differs from the plan. One that is no news has none. */
export function* decideSubmission(
  plan: Plan,
  submission: Submission,
  field: string,
): Work<Decision> {
  const decision = yield* decideAsGiven(plan, submission, field);
  if (plan.setup || submission.settings.horizon || isRefusal(decision)) return decision;
  const founded = new Draft(plan);
  for (const event of decision.events) founded.apply(event);
  const wider = yield* widerHorizon(founded, submission.planningDate === undefined);
  return wider
    ? yield* decideAsGiven(plan, { ...submission, likelyHorizon: wider }, field)
    : decision;
}

/** The same, but a horizon that the submission suggests is taken as it is. */
export function* decideAsGiven(plan: Plan, given: Submission, field: string): Work<Decision> {
  const spell = spellingIn(
    plan,
    given.proposals.map(({ id }) => id),
  );
  const whole = [];
  for (const each of given.proposals) {
    whole.push(yield* withUnstated(plan, { ...each, id: spell(each.id) }));
  }
  const unfit = whole.flatMap(({ errors }) => errors);
  if (unfit.length > 0)
    return refuseAll([...unfit.slice(0, MOST_ERRORS), ...refusalNotes(given)], field);
  const submission = { ...given, proposals: whole.map(({ proposal }) => proposal) };
  const stated = submission.proposals.flatMap(({ id, visits }) =>
    visits.map((visit) => ({ id: visitId(id, visit.number), ...visit })),
  );
  const noRoom = checkRoomFor(
    plan,
    stated.map(({ id }) => id),
  );
  if (noRoom) return noRoom;

  const draft = new Draft(plan);
  const warnings = [
    submission.warnings,
    plan.setup ? joinPlan(draft, submission) : foundPlan(draft, submission),
  ];
  if (!draft.setup) return NO_DATES;

  const { observatory } = draft.settings;
  const misfits = otherTelescopeErrors(submission, observatory);
  if (misfits.length > 0) return refuseAll(misfits, field);
  const misnamed = submission.proposals
    .flatMap(({ visits }) => visits)
    .flatMap(({ requirements, place }) => otherAxisErrors(requirements, observatory, `${place}: `));
  if (misnamed.length > 0) return refuseAll(misnamed.slice(0, MOST_ERRORS), field);

  const orbit = addTles(draft, submission.tles ?? []);
  if (!orbit.ok) return refuseAll(orbit.errors, field);
  warnings.push(orbit.value);

  for (const proposal of submission.proposals) {
    warnings.push(submitProposalTo(draft, proposal));
    yield;
  }
  warnings.push(requirementWarnings(stated, draft.settings));
  yield;
  if (stated.length > 0) warnings.push(olderRulesWarnings(draft.settings));

  const reported = yield* applyReports(draft, submission.reports);
  if (!reported.ok) return refuseAll([...reported.errors, ...refusalNotes(given)], field);
  return {
    events: draft.events,
    warnings: [...warnings, reported.value].flat(),
    review: (planned) => spikeAdvice(submission, planned),
  };
}
