import { fromDay, sameIntervals } from "../intervals.ts";
import { Budget, UNDECIDED, withinBudget } from "../links/budget.ts";
import { findSchedule } from "../links/search.ts";
import type { Placement } from "../placement.ts";
import { type Day, startOfDay } from "../time.ts";
import type { Visit } from "../visit.ts";
import { Holding } from "./holding.ts";
import { openDomains, planningDateOf, type Task, windowedNodes } from "./task.ts";

/** In repair, load outweighs the other criteria, or a full week would never be worth leaving. */
const URGENCY_OF_LOAD = 8;

/** Whether a window may move when nothing forces it to. `thaw` is the first day not frozen. */
export const mayMove = (visit: Visit, { windows }: Placement, thaw: Day): boolean =>
  windows.length > 0 && !visit.pin && windows[0].start >= startOfDay(thaw);

/** Places a link set again for the sake of load; null if its frozen or pinned windows would change. */
export function relocate(given: Task, thaw: Day): Placement[] | null {
  const { suitability, previous, settings } = given;
  const weights = {
    ...settings.weights,
    load: Math.max(1, settings.weights.load) * URGENCY_OF_LOAD,
  };
  const task = { ...given, settings: { ...settings, weights } };
  const planningDate = planningDateOf(task);
  const { visits } = suitability.problem;
  const left = previous.map(({ windows }) => fromDay(windows, planningDate));

  const budget = new Budget(settings.searchBudget);
  const holding = withinBudget(() => {
    const open = openDomains(suitability, planningDate, budget);
    const witness = open && findSchedule(suitability.network.parts, open, budget);
    if (!witness) return null;
    const held = new Holding(task, open, witness, budget);
    const hold = (node: number): boolean => {
      const { orient } = previous[node];
      return mayMove(visits[node], previous[node], thaw)
        ? held.confine(node, [{ start: startOfDay(thaw), end: Infinity }])
        : held.keepWindow(node, left[node]) && (orient === null || held.keepAngle(node, orient));
    };
    return windowedNodes(suitability).every(hold) ? held : null;
  });
  if (!holding || holding === UNDECIDED) return null;

  const { placements, score } = holding.place();
  const kept = [...holding.kept];
  if (
    score === -Infinity ||
    kept.some((node) => !sameIntervals(placements[node].windows, left[node]))
  )
    return null;
  return placements.map((placement, node) => (holding.kept.has(node) ? previous[node] : placement));
}
