import { checkSizes } from "../commands/check-sizes.ts";
import { isRefusal } from "../commands/command.ts";
import { decideSubmission } from "../commands/submission/decide.ts";
import type { UserError, Warning } from "../domain/problems.ts";
import type { Work } from "../domain/work.ts";
import { Draft } from "../projections/draft.ts";
import { History } from "../projections/history.ts";
import type { Plan } from "../projections/plan.ts";
import { planWindows } from "../projections/planning/plan-windows.ts";
import type { PlanInput } from "./check-input.ts";
import { InputError } from "./input-error.ts";
import { readFiles } from "./read-files.ts";

/** The plan that importing the files into an empty service, as one batch, would make. */
export function* draftPlan(input: PlanInput): Work<{ plan: Plan; warnings: Warning[] }> {
  const draft = new Draft(new History().present);
  const errors: UserError[] = [];
  const warnings: (readonly Warning[])[] = [];
  for (const submission of yield* readFiles(input)) {
    const decision = yield* decideSubmission(draft, submission, "files");
    if (isRefusal(decision)) {
      errors.push(...decision.errors);
      // With no plan, each later file would only repeat that.
      if (draft.terms) continue;
      break;
    }
    for (const event of decision.events) draft.apply(event);
    warnings.push(decision.warnings ?? []);
  }
  errors.push(...((yield* checkSizes(draft, draft.events))?.errors ?? []));
  if (errors.length > 0) throw new InputError(errors);
  warnings.push(yield* planWindows(draft));
  return { plan: draft, warnings: warnings.flat() };
}
