import { fromDay, sameIntervals } from "../intervals.ts";
import { UNDECIDED, withinBudget } from "../links/budget.ts";
import type { Placement } from "../placement.ts";
import { type Day, startOfDay } from "../time.ts";
import type { Visit } from "../visit.ts";
import type { Work } from "../work.ts";
import { Holding } from "./holding.ts";
import { planningDateOf, type Task, windowedNodes } from "./task.ts";

/** In repair an orbit that does not fit outweighs all else, or a full week would never be left. */
const COST_OF_OVERFLOW = 256;

export const inRepair = (task: Task): Task => ({ ...task, costOfOverflow: COST_OF_OVERFLOW });

/** Whether a window may move when nothing forces it to. `thaw` is the first day not frozen. */
export const mayMove = (visit: Visit, { windows }: Placement, thaw: Day): boolean =>
  windows.length > 0 && !visit.pin && windows[0].start >= startOfDay(thaw);

/** Places a link set again for the sake of load; null if its frozen or pinned windows would change. */
export function* relocate(task: Task, thaw: Day): Work<Placement[] | null> {
  const { suitability, previous } = task;
  const holding = yield* Holding.open(inRepair(task));
  if (!holding || holding === UNDECIDED) return null;

  const left = previous.map(({ windows }) => fromDay(windows, planningDateOf(task)));
  function* holdAll(on: Holding): Work<boolean> {
    for (const node of windowedNodes(suitability)) {
      const { orient } = previous[node];
      const held = mayMove(suitability.problem.visits[node], previous[node], thaw)
        ? yield* on.confine(node, [{ start: startOfDay(thaw), end: Infinity }])
        : (yield* on.keepWindow(node, left[node])) &&
          (orient === null || (yield* on.keepAngle(node, orient)));
      if (!held) return false;
    }
    return true;
  }
  if ((yield* withinBudget(holdAll(holding))) !== true) return null;

  const { placements, score } = yield* holding.place();
  const hasStayed = (node: number): boolean => sameIntervals(placements[node].windows, left[node]);
  if (score === -Infinity || ![...holding.kept].every(hasStayed)) return null;
  return placements.map((placement, node) => (holding.kept.has(node) ? previous[node] : placement));
}
