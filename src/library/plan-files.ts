import type { z } from "zod";
import { runInSlices } from "../commands/runner/run-in-slices.ts";
import type { Work } from "../domain/work.ts";
import { completionBoundOf, qualityOf } from "../projections/optimizing/quality.ts";
import { checked, planFilesInput } from "./check-input.ts";
import { draftPlan } from "./draft-plan.ts";
import { optimizeDraft } from "./optimize-draft.ts";
import { plainPlan, plainVisit } from "./plain.ts";
import type { InputFile, PlannedVisit, PlanOptions, PlanResult } from "./types.ts";

function* resultOf(input: z.output<typeof planFilesInput>): Work<PlanResult> {
  const { optimize, onProgress } = input.options;
  const drafted = yield* draftPlan(input);
  const { plan, warnings } = optimize ? yield* optimizeDraft(drafted, onProgress) : drafted;
  const visits: PlannedVisit[] = [];
  for (const visit of plan.visits()) {
    visits.push(yield* plainVisit(plan, visit));
    yield;
  }
  const quality = { ...(yield* qualityOf(plan)), completionBound: yield* completionBoundOf(plan) };
  return { ...plainPlan(plan), quality, visits, warnings };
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
  return runInSlices(resultOf(checked(planFilesInput, { files, options })));
}
