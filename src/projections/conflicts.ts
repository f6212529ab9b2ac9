import { Budget, withinBudget } from "../domain/links/budget.ts";
import { type Explanation, explainConflict } from "../domain/links/explain.ts";
import type { LinkSet } from "../domain/links/link-set.ts";
import { isImpossible } from "../domain/links/suitability.ts";
import { openSchedule } from "../domain/scheduler/task.ts";
import { isPending } from "../domain/visit.ts";
import type { Work } from "../domain/work.ts";
import type { Plan } from "./plan.ts";

/** Why a link set has no schedule from the planning date on; null unless it is shown to have none. */
export function* conflictIn(plan: Plan, set: LinkSet): Work<Explanation | null> {
  if (!set.visits.some(isPending)) return null;
  const suitability = yield* plan.suitabilityOf(set);
  const budget = new Budget(plan.settings.searchBudget);
  const mayHaveSchedule =
    !isImpossible(suitability) &&
    (yield* withinBudget(openSchedule(suitability, plan.planningDate, budget))) !== null;
  return mayHaveSchedule ? null : yield* explainConflict(suitability, plan.planningDate);
}
