import { type Explanation, explainConflict } from "../../domain/links/explain.ts";
import type { LinkSet } from "../../domain/links/link-set.ts";
import { mayHaveSchedule } from "../../domain/scheduler/task.ts";
import { isPending, type Visit } from "../../domain/visit.ts";
import type { Work } from "../../domain/work.ts";
import type { Plan } from "../plan.ts";

/** Why a branch has no schedule from the planning date on; null unless it is shown to have none. */
export function* conflictIn(plan: Plan, branch: LinkSet): Work<Explanation | null> {
  if (!branch.visits.some(isPending)) return null;
  const suitability = yield* plan.suitabilityOf(branch);
  if (yield* mayHaveSchedule(suitability, plan.planningDate)) return null;
  return yield* explainConflict(suitability, plan.planningDate);
}

/** The same for the branch that a visit is in. */
export function* conflictAround(plan: Plan, visit: Visit): Work<Explanation | null> {
  return yield* conflictIn(plan, yield* plan.branchOf(visit));
}
