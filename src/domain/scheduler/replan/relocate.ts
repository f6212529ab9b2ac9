// Places a link set again by choice, around the windows that may not move.
import { fromDay, type Intervals, sameIntervals } from "../../intervals.ts";
import { UNDECIDED, withinBudget } from "../../links/budget.ts";
import type { Placement } from "../../placement.ts";
import { type Day, startOfDay } from "../../time.ts";
import type { Visit } from "../../visit.ts";
import type { Work } from "../../work.ts";
import { PartialPlacement } from "../place/partial-placement.ts";
import { planningDateOf, type Task, windowedNodes } from "../task.ts";

/** In repair an orbit that does not fit outweighs all else, or a full week would never be left. */
const COST_OF_OVERFLOW = 256;

export const inRepair = (task: Task): Task => ({ ...task, costOfOverflow: COST_OF_OVERFLOW });

/** Whether a window may move when nothing forces it to. `thaw` is the first day not frozen. */
export const mayMove = (visit: Visit, { windows }: Placement, thaw: Day): boolean =>
  windows.length > 0 && !visit.pin && windows[0].start >= startOfDay(thaw);

/** Where one visit of a link set is to go. It may lie in the frozen days. */
export interface Destination {
  readonly node: number;
  readonly times: Intervals;
}

/** Sends a visit to its destination, and holds the windows that may not move. False if it cannot. */
function* holdFixed(
  task: Task,
  partial: PartialPlacement,
  thaw: Day,
  to: Destination | undefined,
): Work<boolean> {
  const { suitability, previous } = task;
  const thawed = [{ start: startOfDay(thaw), end: Infinity }];
  const destinationFirst = windowedNodes(suitability).sort(
    (a, b) => Number(b === to?.node) - Number(a === to?.node),
  );
  for (const node of destinationFirst) {
    const { windows, orient } = previous[node];
    const held = mayMove(suitability.problem.visits[node], previous[node], thaw)
      ? yield* partial.confine(node, node === to?.node ? to.times : thawed)
      : (yield* partial.keepWindow(node, fromDay(windows, planningDateOf(task)))) &&
        (orient === null || (yield* partial.keepAngle(node, orient)));
    if (!held) return false;
  }
  return true;
}

/** Null if the link set's frozen or pinned windows would change, or the destination cannot be had. */
export function* relocate(task: Task, thaw: Day, to?: Destination): Work<Placement[] | null> {
  const { previous } = task;
  const partial = yield* PartialPlacement.open(inRepair(task));
  if (!partial || partial === UNDECIDED) return null;
  if ((yield* withinBudget(holdFixed(task, partial, thaw, to))) !== true) return null;

  const { placements, score } = yield* partial.place();
  const hasStayed = (node: number): boolean =>
    sameIntervals(placements[node].windows, fromDay(previous[node].windows, planningDateOf(task)));
  if (score === -Infinity || ![...partial.kept].every(hasStayed)) return null;
  return placements.map((placement, node) => (partial.kept.has(node) ? previous[node] : placement));
}
