import type { z } from "zod";
import { runInSlices } from "../commands/runner/run-in-slices.ts";
import { isRefusal } from "../commands/shared/command.ts";
import { findVisit } from "../commands/shared/find-visit.ts";
import { degreesOrNull, rangesOf, toDegrees } from "../domain/angles.ts";
import { printRequirement } from "../domain/constraints/requirement.ts";
import { toVisitId } from "../domain/ids.ts";
import { explainDay } from "../domain/links/explain.ts";
import { rollRestriction, witnessOn } from "../domain/links/suitability.ts";
import { isoInstant } from "../domain/time.ts";
import type { Visit } from "../domain/visit.ts";
import type { Work } from "../domain/work.ts";
import type { Plan } from "../projections/plan.ts";
import { conflictAround } from "../projections/questions/conflicts.ts";
import { suitabilityByConstraint } from "../projections/questions/visit-sky.ts";
import { checked, explainInput } from "./check-input.ts";
import { draftPlan } from "./draft-plan.ts";
import { InputError } from "./input-error.ts";
import { plainConflict, plainInterval, plainUnits, plainVisit } from "./plain.ts";
import type { ExplainOptions, InputFile, VisitExplanation } from "./types.ts";

function namedVisit(plan: Plan, written: string): Visit {
  const proposals = plan.proposalIds();
  const isNumber = proposals.length === 1 && !written.includes("/") && !toVisitId(written);
  const visit = findVisit(plan, isNumber ? `${proposals[0]}/${written}` : written);
  if (isRefusal(visit)) throw new InputError(visit.errors);
  return visit;
}

function* explanationOf(input: z.output<typeof explainInput>): Work<VisitExplanation> {
  const { plan, warnings } = yield* draftPlan(input);
  const visit = namedVisit(plan, input.visit);
  const set = plan.linkSetOfVisit(visit);
  const { suitability, index } = yield* plan.suitabilityOfVisit(visit);
  const { day } = input.options;
  const witness = day === undefined ? null : yield* witnessOn(suitability, index, day);
  return {
    ...(yield* plainVisit(plan, visit)),
    units: plainUnits(plan),
    requirements: visit.constraints.map(({ requirement }) => printRequirement(requirement)),
    suitabilityByConstraint: suitabilityByConstraint(visit, plan.settings).map((row) => ({
      text: row.constraints.map(({ text }) => text).join("; "),
      intervals: row.intervals.map(plainInterval),
    })),
    rollRestriction: rangesOf(rollRestriction(suitability, index)).map(({ from, to }) => ({
      from: toDegrees(from),
      to: toDegrees(to),
    })),
    linkSet: set.visits.map(({ id }) => id),
    conflict: plainConflict(yield* conflictAround(plan, visit)),
    witness:
      witness?.map((each) => ({
        visit: each.visit.id,
        start: isoInstant(each.start),
        orient: degreesOrNull(each.orient),
      })) ?? null,
    whyNot: day === undefined ? null : plainConflict(yield* explainDay(suitability, index, day)),
    warnings,
  };
}

/**
 * Plans some files as `planFiles` does, and says when one visit can start and why. `visit` is
 * `proposal/number`, or the number alone if there is one proposal.
 *
 * @throws {InputError} if a file or an option cannot be used, or there is no such visit.
 */
export async function explainVisit(
  files: readonly InputFile[],
  visit: string,
  options: ExplainOptions = {},
): Promise<VisitExplanation> {
  return runInSlices(explanationOf(checked(explainInput, { files, visit, options })));
}
