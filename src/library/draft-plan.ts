import { checkSizes } from "../commands/shared/check-sizes.ts";
import { type Acceptance, isRefusal } from "../commands/shared/command.ts";
import { decideAsGiven } from "../commands/submission/decide.ts";
import { widerHorizon } from "../commands/submission/wider-horizon.ts";
import type { UserError, Warning } from "../domain/problems.ts";
import type { Submission } from "../domain/submission.ts";
import type { Work } from "../domain/work.ts";
import { Draft } from "../projections/draft.ts";
import { History } from "../projections/history.ts";
import type { Plan } from "../projections/plan.ts";
import { planWindows } from "../projections/planning/plan-windows.ts";
import type { PlanInput } from "./check-input.ts";
import { InputError } from "./input-error.ts";
import { readFiles } from "./read-files.ts";

function* submitted(
  submissions: readonly Submission[],
): Work<{ draft: Draft; accepted: Acceptance[] }> {
  const draft = new Draft(new History().present);
  const errors: UserError[] = [];
  const accepted: Acceptance[] = [];
  for (const submission of submissions) {
    const decision = yield* decideAsGiven(draft, submission, "files");
    if (isRefusal(decision)) {
      errors.push(...decision.errors);
      // With no plan, each later file would only repeat that.
      if (draft.setup) continue;
      break;
    }
    for (const event of decision.events) draft.apply(event);
    accepted.push(decision);
  }
  errors.push(...((yield* checkSizes(draft, draft.events))?.errors ?? []));
  if (errors.length > 0) throw new InputError(errors);
  return { draft, accepted };
}

/** The plan that importing the files into an empty service, as one batch, would make. */
export function* draftPlan(input: PlanInput): Work<{ plan: Plan; warnings: Warning[] }> {
  const [first, ...rest] = yield* readFiles(input);
  let { draft, accepted } = yield* submitted([first, ...rest]);
  const wider = first.settings.horizon
    ? undefined
    : yield* widerHorizon(draft, first.planningDate === undefined);
  if (wider)
    ({ draft, accepted } = yield* submitted([{ ...first, likelyHorizon: wider }, ...rest]));
  const warnings = [
    ...accepted.flatMap((decision) => decision.warnings ?? []),
    ...(yield* planWindows(draft)),
    ...accepted.flatMap(({ review }) => review?.(draft) ?? []),
  ];
  return { plan: draft, warnings };
}
