// Underfull weeks (5): what the short-term scheduler will have to choose from, and how to add to it.
import { daysSpanned, fromDay, spanOfDays, subtract, unite } from "../../intervals.ts";
import { Budget, UNDECIDED, withinBudget } from "../../links/budget.ts";
import type { Placement } from "../../placement.ts";
import { type Day, dayOf } from "../../time.ts";
import type { Visit } from "../../visit.ts";
import type { Work } from "../../work.ts";
import { planningDateOf, type Task, usableTimes, windowedNodes } from "../task.ts";
import { type Load, partsOf } from "./load.ts";

export interface PlacedVisit {
  readonly visit: Visit;
  readonly placement: Placement;
}

/**
 * The pool that will be left for a week, if each week before it flies all that it can, earliest
 * deadline first. Orbits may be split among weeks, and links are ignored.
 */
export function poolLeftIn(week: number, visits: readonly PlacedVisit[], load: Load): number {
  const { capacity } = load;
  const room = capacity.room.slice();
  const open: { weeks: number[]; parts: number }[] = [];
  for (const { visit, placement } of visits) {
    const weeks = load.sharesOf(visit, placement).map((share) => share.week);
    if (visit.execution && dayOf(visit.execution.start) >= capacity.planningDate)
      room[weeks[0]] -= partsOf(visit);
    if (!visit.execution && weeks[0] <= week) open.push({ weeks, parts: partsOf(visit) });
  }
  open.sort((a, b) => a.weeks[a.weeks.length - 1] - b.weeks[b.weeks.length - 1]);

  let pool = 0;
  for (let { weeks, parts } of open) {
    for (const earlier of weeks.filter((each) => each < week)) {
      const flown = Math.max(0, Math.min(parts, room[earlier]));
      room[earlier] -= flown;
      parts -= flown;
    }
    if (weeks.includes(week)) pool += parts;
  }
  return pool;
}

/**
 * A task's `previous` placements, with some windows opened as far back toward a day as their longest
 * span allows. No window loses a time, and no angle changes. Null if the search ran out of steps.
 */
export function* widen(task: Task, nodes: readonly number[], to: Day): Work<Placement[] | null> {
  const { suitability, previous, settings } = task;
  const planningDate = planningDateOf(task);
  const isWidened = (node: number): boolean =>
    nodes.includes(node) && !suitability.problem.visits[node].pin;
  const wanted = previous.map(({ windows, orient }, node) => {
    if (windows.length === 0 || !isWidened(node)) return { windows, orient };
    const { firstDay, lastDay } = daysSpanned(windows);
    const opening = Math.max(to, lastDay - settings.windowDays + 1);
    const earlier = spanOfDays({ firstDay: opening, lastDay: firstDay });
    return { windows: opening < firstDay ? unite([earlier, ...windows]) : windows, orient };
  });
  const budget = new Budget(settings.searchBudget);
  const usable = yield* withinBudget(usableTimes(suitability, wanted, planningDate, budget));
  if (!usable || usable === UNDECIDED) return null;

  const windowed = new Set(windowedNodes(suitability));
  return previous.map((placement, node) => {
    const left = fromDay(placement.windows, planningDate);
    return windowed.has(node) && subtract(usable[node], left).length > 0
      ? { ...placement, windows: unite([...placement.windows, ...usable[node]]) }
      : placement;
  });
}
