// Judges placements that have been made, for the audit and for queries.
import {
  countDays,
  daysSpanned,
  fromDay,
  type Intervals,
  sameIntervals,
  subtract,
} from "../intervals.ts";
import { Budget, UNDECIDED, withinBudget } from "../links/budget.ts";
import type { LinkSetSuitability } from "../links/suitability.ts";
import { needsWindow, type Placement, samePlacement } from "../placement.ts";
import { type Day, dayCount } from "../time.ts";
import type { Work } from "../work.ts";
import { DayTables } from "./place/day-table.ts";
import { guaranteedDays } from "./place/flexibility.ts";
import { CRITERIA, type Scores, scoresOfSpan } from "./score.ts";
import { planningDateOf, type Task, usableTimes, windowedNodes } from "./task.ts";

/** The guaranteed minimum window size (5.3) of what is left of the windows, if it can be measured. */
export function* guaranteeOf(
  suitability: LinkSetSuitability,
  placements: readonly Placement[],
  planningDate: Day,
): Work<number | null> {
  const windowed = windowedNodes(suitability);
  const left = windowed.map((node) => fromDay(placements[node].windows, planningDate));
  if (left.length === 0 || left.some((window) => window.length === 0)) return null;
  if (left.length === 1) return countDays(left[0]);
  const budget = new Budget(suitability.conditions.searchBudget);
  const times = yield* withinBudget(usableTimes(suitability, placements, planningDate, budget));
  if (!times || times === UNDECIDED) return null;
  const days = yield* withinBudget(guaranteedDays(suitability.network, times, windowed, budget));
  return days === UNDECIDED ? null : days;
}

/** A criterion that does not apply is left out, as it will be once stored. */
function rounded(scores: Scores): Scores {
  const kept: Partial<Scores> = {};
  for (const name of CRITERIA) {
    const score = scores[name];
    if (score !== undefined) kept[name] = Math.round(score * 1000) / 1000 + 0;
  }
  return kept as Scores;
}

/** Each visit's scores, to three decimals; null where it has no days left to score. */
export function* scoresOf(task: Task, placements: readonly Placement[]): Work<(Scores | null)[]> {
  const planningDate = planningDateOf(task);
  const guarantee = yield* guaranteeOf(task.suitability, placements, planningDate);
  const tables = new DayTables(task);
  return placements.map(({ windows, orient }, node) => {
    const inHorizon = subtract(
      fromDay(windows, planningDate),
      fromDay(windows, task.settings.horizon.lastDay + 1),
    );
    if (inHorizon.length === 0) return null;
    const table = tables.of(node, inHorizon, orient);
    const { length } = table.days;
    return rounded(
      scoresOfSpan({ table, first: 0, last: length - 1, guaranteedDays: guarantee ?? length }),
    );
  });
}

/**
 * Which visits' old placements were no longer valid: missed, too long, outside suitability, or with
 * a time that has no schedule inside the other old windows. A visit that had no angle and now needs
 * one is judged at its new angle. One that stayed just as it was is valid, whatever gave way for it.
 */
function* invalidated(task: Task, after: readonly Placement[]): Work<boolean[]> {
  const { suitability, settings, previous: before } = task;
  const planningDate = planningDateOf(task);
  const old = before.map(({ windows, orient }, node) => ({
    windows,
    orient: orient ?? after[node].orient,
  }));
  const budget = new Budget(settings.searchBudget);
  const usable = yield* withinBudget(usableTimes(suitability, old, planningDate, budget));

  const isValid = (window: Intervals, node: number): boolean => {
    const left = fromDay(window, planningDate);
    return (
      needsWindow(suitability.problem.visits[node]) &&
      left.length > 0 &&
      dayCount(daysSpanned(window)) <= settings.windowDays &&
      subtract(window, suitability.times[node]).length === 0 &&
      (usable === UNDECIDED || (usable !== null && sameIntervals(usable[node], left)))
    );
  };
  return before.map(
    (had, node) =>
      had.windows.length > 0 && !samePlacement(had, after[node]) && !isValid(had.windows, node),
  );
}

/** For each visit of a link set: whether its old window was invalid, and how the old and the new score. */
export interface Assessment {
  readonly forced: readonly boolean[];
  readonly scoresBefore: readonly (Scores | null)[];
  readonly scoresAfter: readonly (Scores | null)[];
}

/**
 * Judges a change from a task's `previous` placements by the load that the scheduler saw on leaving
 * them and on arriving. `settled` is where the link set stood before any repair.
 */
export function* assess(
  leaving: Task,
  arriving: Task,
  settled: readonly Placement[],
  placements: readonly Placement[],
): Work<Assessment> {
  const before = leaving.previous;
  const hadWindow = before.map(({ windows }) => windows.length > 0);
  const forced = hadWindow.includes(true) ? yield* invalidated(leaving, settled) : hadWindow;
  const isChosen = (had: boolean, i: number): boolean =>
    had && !forced[i] && !samePlacement(before[i], placements[i]);
  return {
    forced,
    scoresBefore: hadWindow.some(isChosen) ? yield* scoresOf(leaving, before) : [],
    scoresAfter: yield* scoresOf(arriving, placements),
  };
}
