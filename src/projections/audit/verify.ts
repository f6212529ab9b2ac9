// Checks a replayed history against the guarantees, as far as the record can show them.

import { daysSpanned, fromDay, sameIntervals, subtract } from "../../domain/intervals.ts";
import { Budget, UNDECIDED, withinBudget } from "../../domain/links/budget.ts";
import type { LinkSet } from "../../domain/links/link-set.ts";
import { needsWindow, samePlacement } from "../../domain/placement.ts";
import { usableTimes } from "../../domain/scheduler/task.ts";
import { dayCount } from "../../domain/time.ts";
import type { Work } from "../../domain/work.ts";
import { type History, movesIn } from "../history.ts";
import type { Plan } from "../plan.ts";
import { conflictIn } from "../questions/conflicts.ts";
import { causeFaults } from "./verify-causes.ts";

export interface Fault {
  readonly revision: number;
  readonly message: string;
}

/** What is wrong with the windows of one link set. */
function* windowFaults(plan: Plan, set: LinkSet): Work<string[]> {
  const placements = plan.placements(set);
  const faults = set.visits.flatMap((visit, i) =>
    placements[i].windows.length > 0 && !needsWindow(visit)
      ? [`${visit.id} has a window, and should have none.`]
      : [],
  );
  const windowed = [...set.visits.keys()].filter((i) => needsWindow(set.visits[i]));
  if (windowed.length === 0 || placements.some(({ undecided }) => undecided)) return faults;

  const suitability = yield* plan.suitabilityOf(set);
  if (windowed.some((i) => placements[i].windows.length === 0)) {
    // The next LRP plans what format 1 left unplanned for the sake of another branch.
    const isWaiting =
      set !== plan.linkSetOf(set.id) &&
      windowed.every((i) => plan.placedIn(set.visits[i].id) <= plan.lastOfFormat1);
    const isExcused = isWaiting || !suitability.proven || (yield* conflictIn(plan, set));
    return isExcused
      ? faults
      : [...faults, `The link set of ${set.id} has a schedule, and lacks windows.`];
  }

  const { planningDate, settings } = plan;
  const usable = yield* withinBudget(
    usableTimes(suitability, placements, planningDate, new Budget(settings.searchBudget)),
  );
  for (const i of windowed) {
    const { windows } = placements[i];
    const left = fromDay(windows, planningDate);
    const fault = (what: string): number =>
      faults.push(`The window of ${set.visits[i].id} ${what}.`);
    if (left.length === 0) fault("has passed");
    if (dayCount(daysSpanned(windows)) > settings.windowDays)
      fault(`spans over ${settings.windowDays} days`);
    if (subtract(windows, suitability.times[i]).length > 0)
      fault("holds times that are not suitable");
    else if (usable !== UNDECIDED && !(usable && sameIntervals(usable[i], left))) {
      fault("holds times that have no schedule inside the other windows");
    }
  }
  return faults;
}

/**
 * Checks that every move follows from the one before and has its explanation and true causes, that each revision
 * left the link sets that it touched usable, and that the whole present plan is.
 */
export function* verify(history: History): Work<Fault[]> {
  const faults: Fault[] = [];
  for (const commit of history.commits) {
    const { revision } = commit;
    const [before, plan] = [history.at(revision - 1), history.at(revision)];
    const report = (message: string): number => faults.push({ revision, message });

    const moved = new Set<string>();
    for (const { move } of movesIn(commit, 0)) {
      if (moved.has(move.visit)) report(`${move.visit} moves twice.`);
      if (!samePlacement(move.before, before.placement(move.visit)))
        report(`${move.visit} moves from a window that it did not have.`);
      if (!move.explanation.startsWith(move.visit))
        report(`The move of ${move.visit} is not explained.`);
      moved.add(move.visit);
    }

    const named = commit.events.flatMap((event) => ("visit" in event ? [event.visit] : []));
    for (const message of yield* causeFaults(before, commit)) report(message);
    const ids = revision === history.revision ? plan.visitIds() : [...named, ...moved];
    for (const set of yield* plan.branches(ids)) {
      for (const message of yield* windowFaults(plan, set)) report(message);
      yield;
    }
  }
  return faults;
}
