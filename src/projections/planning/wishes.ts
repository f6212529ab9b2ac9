import { fromDay, intersect, spanOfDays } from "../../domain/intervals.ts";
import type { LinkSetSuitability } from "../../domain/links/suitability.ts";
import { needsWindow, type Placement } from "../../domain/placement.ts";
import type { Day } from "../../domain/time.ts";
import type { Plan } from "../plan.ts";

export interface Wishes {
  /** What each visit is to keep as much of as it can. */
  readonly previous: readonly Placement[];
  /** The visits whose window has just been asked for, and for which their partners make way. */
  readonly insisted: ReadonlySet<number>;
}

/** The placements of the last plan, or else the windows that have since been pinned or offered. */
export function wishesOf(base: Plan, { problem, times }: LinkSetSuitability, from: Day): Wishes {
  const insisted = new Set<number>();
  const previous = problem.visits.map((visit, i): Placement => {
    const { id, pin, offered } = visit;
    const [old, had] = [base.visit(id), base.placement(id)];
    const isOffered = offered && offered !== old?.offered;
    if (isOffered && (!needsWindow(visit) || intersect(offered.windows, times[i]).length > 0)) {
      if (had.windows.length > 0) insisted.add(i);
      return { windows: offered.windows, orient: offered.orient ?? had.orient };
    }
    if (!pin || pin === old?.pin || !needsWindow(visit)) return had;
    insisted.add(i);
    return { windows: fromDay([spanOfDays(pin)], from), orient: had.orient };
  });
  return { previous, insisted };
}
