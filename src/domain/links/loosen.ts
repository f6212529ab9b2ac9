import { kindOf, type Requirement } from "../constraints/requirement.ts";
import type { Day } from "../time.ts";
import type { Constraint, Visit } from "../visit.ts";
import type { Work } from "../work.ts";
import { Budget, withinBudget } from "./budget.ts";
import { type Conflict, planningDateRule, withRules } from "./conflict.ts";
import { type Conditions, type Problem, problemOf } from "./problem.ts";
import { solve } from "./solve.ts";

/** One bound of one constraint, moved just far enough for the whole link set to have a schedule. */
export interface Loosening {
  readonly visit: Visit;
  readonly constraint: Constraint;
  readonly loosened: Requirement;
  /** How far it moved, in days or degrees. */
  readonly size: number;
}

/**
 * Every way out of a conflict that moves a single bound, smallest first. A bound moves in the unit
 * that it is written in. Each answer has been solved; past the budget there may be others.
 */
export function* looseningsOf(
  { visits }: Problem,
  conflict: Conflict,
  conditions: Conditions,
  planningDate: Day,
): Work<Loosening[]> {
  const budget = new Budget(conditions.searchBudget);
  function* works(visit: Visit, { id }: Constraint, requirement: Requirement): Work<boolean> {
    const constraints = visit.constraints.map((each) =>
      each.id === id ? { id, requirement } : each,
    );
    const problem = problemOf(
      visits.with(visits.indexOf(visit), { ...visit, constraints }),
      conditions,
    );
    const rules = [planningDateRule(visit, planningDate), ...problem.rules];
    return (yield* solve(withRules(problem, rules), budget)) !== null;
  }

  const found: Loosening[] = [];
  const members = conflict.rules.flatMap(({ visit, constraints }) =>
    constraints.map((constraint) => ({ visit, constraint })),
  );
  function* search(): Work<void> {
    for (const { visit, constraint } of members) {
      for (const bound of kindOf(constraint.requirement).bounds?.(constraint.requirement) ?? []) {
        const movedBy = (steps: number): Requirement => bound.moved(steps * bound.step);
        if (bound.mostSteps < 1 || !(yield* works(visit, constraint, movedBy(bound.mostSteps))))
          continue;
        let [tooFew, enough] = [0, bound.mostSteps];
        while (enough - tooFew > 1) {
          const steps = Math.floor((tooFew + enough) / 2);
          if (yield* works(visit, constraint, movedBy(steps))) enough = steps;
          else tooFew = steps;
        }
        found.push({ visit, constraint, loosened: movedBy(enough), size: enough * bound.stepSize });
      }
    }
  }
  yield* withinBudget(search());
  return found.sort((a, b) => a.size - b.size);
}
