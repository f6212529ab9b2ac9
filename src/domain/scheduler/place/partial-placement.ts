// Before a link set is placed again (5.1): holds the windows and angles that are to stay.
import type { Millidegrees } from "../../angles.ts";
import { countDays, type Intervals } from "../../intervals.ts";
import { Budget, UNDECIDED, type Undecided, withinBudget } from "../../links/budget.ts";
import { findSchedule, type Schedule } from "../../links/search.ts";
import { restrict, restrictToAngle, type Steps } from "../../links/steps.ts";
import type { Work } from "../../work.ts";
import { openSchedule, planningDateOf, type Task } from "../task.ts";
import { narrowed, type Placed, place } from "./place.ts";

/** A link set on which windows and angles are held one by one, for as long as a schedule is left. */
export class PartialPlacement {
  /** The visits whose windows are held, and so not chosen by the scheduler. */
  readonly kept = new Set<number>();
  private readonly task: Task;
  private readonly budget: Budget;
  private domains: readonly Steps[];
  private witness: Schedule;
  private readonly leastDays = new Map<number, number>();

  /** With nothing held yet; null if there is no schedule from the planning date on. */
  static *open(task: Task): Work<PartialPlacement | null | Undecided> {
    const budget = new Budget(task.settings.searchBudget);
    const open = yield* withinBudget(openSchedule(task.suitability, planningDateOf(task), budget));
    return open && open !== UNDECIDED
      ? new PartialPlacement(task, open.domains, open.witness, budget)
      : open;
  }

  private constructor(task: Task, domains: readonly Steps[], witness: Schedule, budget: Budget) {
    this.task = task;
    this.domains = domains;
    this.witness = witness;
    this.budget = budget;
  }

  /** Confines a visit to some times, if a schedule is left, and says whether it was. */
  confine(node: number, times: Intervals): Work<boolean> {
    return this.try(node, restrict(this.domains[node], times));
  }

  *keepWindow(node: number, window: Intervals): Work<boolean> {
    const held = yield* this.confine(node, window);
    if (held) this.kept.add(node);
    return held;
  }

  keepAngle(node: number, angle: Millidegrees): Work<boolean> {
    return this.try(node, restrictToAngle(this.domains[node], angle));
  }

  /** From now on, refuses what would leave a visit fewer days than this, or than it has now. */
  protect(node: number, days: number): void {
    this.leastDays.set(node, Math.min(days, countDays(this.domains[node])));
  }

  /** The times and angles that a visit has left. */
  leftOf(node: number): Steps {
    return this.domains[node];
  }

  place(): Work<Placed> {
    return place(this.task, this.domains, this.witness, this.kept);
  }

  private *try(node: number, steps: Steps): Work<boolean> {
    if (steps === this.domains[node]) return true;
    const { suitability } = this.task;
    const domains = yield* narrowed(suitability, this.domains, node, steps, this.budget);
    if (!domains) return false;
    for (const [other, days] of this.leastDays) if (countDays(domains[other]) < days) return false;
    const witness = yield* findSchedule(suitability.network.parts, domains, this.budget);
    if (!witness) return false;
    [this.domains, this.witness] = [domains, witness];
    return true;
  }
}
