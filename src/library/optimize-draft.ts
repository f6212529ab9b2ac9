import type { Warning } from "../domain/problems.ts";
import type { Work } from "../domain/work.ts";
import { Draft } from "../projections/draft.ts";
import { arrangeOn, searchOptimum } from "../projections/optimizing/optimize.ts";
import { optimizedMoves } from "../projections/optimizing/optimized-moves.ts";
import type { Plan } from "../projections/plan.ts";
import { overloadWarnings } from "../projections/planning/warnings.ts";

interface Drafted {
  readonly plan: Plan;
  readonly warnings: Warning[];
}

/** What optimizePlan would make of a new plan. Its overload is then told anew. */
export function* optimizeDraft(
  { plan, warnings }: Drafted,
  onProgress?: (share: number) => void,
): Work<Drafted> {
  const options = { mostMoves: 0 };
  const optimum = yield* searchOptimum(plan, options, (done, total) => onProgress?.(done / total));
  const { arrangement } = yield* arrangeOn(plan, optimum, options);
  const draft = new Draft(plan);
  for (const move of yield* optimizedMoves(plan, arrangement))
    draft.apply({ type: "WindowMoved", move });
  const others = warnings.filter(({ code }) => code !== "OVERLOADED");
  return { plan: draft, warnings: [...others, ...(yield* overloadWarnings(draft))] };
}
