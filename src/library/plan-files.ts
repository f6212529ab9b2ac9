import { paced } from "../commands/paced.ts";
import type { Work } from "../domain/work.ts";
import { checked, type PlanInput, planInput } from "./check-input.ts";
import { draftPlan } from "./draft-plan.ts";
import { plainDays, plainVisit } from "./plain.ts";
import type { InputFile, PlannedVisit, PlanOptions, PlanResult } from "./types.ts";

function* resultOf(input: PlanInput): Work<PlanResult> {
  const { plan, warnings } = yield* draftPlan(input);
  const visits: PlannedVisit[] = [];
  for (const visit of plan.visits()) {
    visits.push(yield* plainVisit(plan, visit));
    yield;
  }
  const load = plan
    .load()
    .weeks()
    .map((week) => ({ ...plainDays(week), orbits: week.orbits, capacity: week.capacity }));
  return { horizon: plainDays(plan.settings.horizon), visits, load, warnings };
}

/**
 * Makes one plan of some files. The same input always gives the same plan. A visit that cannot be
 * scheduled is part of the result, with a warning.
 *
 * @throws {InputError} if a file or an option cannot be used.
 */
export async function planFiles(
  files: readonly InputFile[],
  options: PlanOptions = {},
): Promise<PlanResult> {
  return paced(resultOf(checked(planInput, { files, options })));
}
