// Remedies: the least change to one requirement that ends a conflict.
import { areCopies, kindOf, type Requirement } from "../constraints/requirement.ts";
import type { Day } from "../time.ts";
import type { Constraint, Visit } from "../visit.ts";
import type { Work } from "../work.ts";
import { Budget, UNDECIDED, withinBudget } from "./budget.ts";
import { type Conflict, planningDateRule, withRules } from "./conflict.ts";
import { type Conditions, type Problem, problemOf } from "./problem.ts";
import type { Schedule } from "./search.ts";
import { solve } from "./solve.ts";

/** One bound of one constraint, moved just far enough for the whole link set to have a schedule. */
export interface Loosening {
  readonly visit: Visit;
  readonly constraint: Constraint;
  readonly loosened: Requirement;
  /** How far it moved, in days or degrees. */
  readonly size: number;
}

/** A link set's visits with one constraint, and any copies of it, in another wording. */
function reworded(visits: readonly Visit[], old: Constraint, requirement: Requirement): Visit[] {
  const isOld = (each: Constraint): boolean =>
    each.id === old.id || areCopies(each.requirement, old.requirement);
  const replaced = (each: Constraint): Constraint =>
    isOld(each) ? { id: each.id, requirement } : each;
  return visits.map((visit) =>
    visit.constraints.some(isOld)
      ? { ...visit, constraints: visit.constraints.map(replaced) }
      : visit,
  );
}

/** The fewest steps that a bound must move to leave a schedule, if any number will do. */
function* fewestSteps(
  mostSteps: number,
  scheduleAfter: (steps: number) => Work<Schedule | null>,
): Work<number | undefined> {
  if (mostSteps < 1 || !(yield* scheduleAfter(mostSteps))) return undefined;
  let [tooFew, enough] = [0, mostSteps];
  while (enough - tooFew > 1) {
    const steps = Math.floor((tooFew + enough) / 2);
    if (yield* scheduleAfter(steps)) enough = steps;
    else tooFew = steps;
  }
  return enough;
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
  const found: Loosening[] = [];
  const bounds = conflict.rules.flatMap(({ visit, constraints }) =>
    constraints.flatMap((constraint) => {
      const { requirement } = constraint;
      return (kindOf(requirement).bounds?.(requirement) ?? []).map((bound) => ({
        visit,
        constraint,
        bound,
      }));
    }),
  );
  for (const { visit, constraint, bound } of bounds) {
    const movedBy = (steps: number): Requirement => bound.moved(steps * bound.step);
    const scheduleAfter = (steps: number): Work<Schedule | null> => {
      const problem = problemOf(reworded(visits, constraint, movedBy(steps)), conditions);
      const rules = [planningDateRule(visit, planningDate), ...problem.rules];
      return solve(withRules(problem, rules), budget);
    };
    const steps = yield* withinBudget(fewestSteps(bound.mostSteps, scheduleAfter));
    if (steps === UNDECIDED) break;
    if (steps === undefined) continue;
    found.push({ visit, constraint, loosened: movedBy(steps), size: steps * bound.stepSize });
  }
  return found.sort((a, b) => a.size - b.size);
}
