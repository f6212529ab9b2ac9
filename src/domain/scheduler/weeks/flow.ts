// Spreading orbits over windows can pass a plan that cannot be flown. A flow gives the true answer.
import { fromDay, type Intervals } from "../../intervals.ts";
import { MaxFlow } from "../../max-flow.ts";
import { type DayRange, dayOf } from "../../time.ts";
import type { Visit } from "../../visit.ts";
import type { Work } from "../../work.ts";
import { type Capacity, toOrbits } from "./capacity.ts";
import { type Load, partsOf } from "./load.ts";

export interface Demand {
  readonly visit: Visit;
  /** When it may fly. */
  readonly times: Intervals;
}

export interface FlowCheck {
  /** The fewest orbits that must go over capacity, however the visits are shared among weeks. */
  readonly overload: number;
  /** The visits that together can use only these weeks, and need more than the weeks have. */
  readonly visits: readonly Visit[];
  readonly weeks: readonly DayRange[];
}

const SOURCE = 0;
const SINK = 1;
const FIRST_WEEK = 2;

/** The weeks in which some times have a day ahead with at least some capacity. */
function weeksOf(times: Intervals, capacity: Capacity, least: number): number[] {
  const weeks: number[] = [];
  for (const { start, end } of fromDay(times, capacity.planningDate)) {
    for (let day = dayOf(start), last = dayOf(end); day <= last; day++) {
      if (capacity.on(day) < least) continue;
      const week = capacity.weekIndex(day);
      if (week !== weeks.at(-1)) weeks.push(week);
      day = capacity.lastDayOf(week);
    }
  }
  return weeks;
}

/** The demands that can use the same weeks. They are one node of the flow. */
interface Group {
  readonly weeks: readonly number[];
  readonly demands: Demand[];
}

function* grouped(demands: readonly Demand[], capacity: Capacity): Work<Group[]> {
  const groups = new Map<string, Group>();
  for (const demand of demands) {
    const weeks = weeksOf(demand.times, capacity, 1);
    const key = weeks.join();
    const group = groups.get(key) ?? { weeks, demands: [] };
    group.demands.push(demand);
    groups.set(key, group);
    yield;
  }
  return [...groups.values()];
}

const demandOf = (demands: readonly Demand[]): number =>
  demands.reduce((sum, { visit }) => sum + partsOf(visit), 0);

/**
 * Sends every visit's orbits to weeks in which it has a day with capacity. `flown` is the load of
 * the executed visits. Orbits may be split, and links are ignored, so the overload is a lower bound.
 */
export function* checkFlow(demands: readonly Demand[], flown: Load): Work<FlowCheck> {
  const { capacity } = flown;
  const groups = yield* grouped(demands, capacity);
  const firstGroup = FIRST_WEEK + capacity.room.length;
  const flow = new MaxFlow(firstGroup + groups.length);
  for (const week of capacity.room.keys())
    flow.connect(FIRST_WEEK + week, SINK, Math.max(0, flown.roomLeftIn(week)));
  for (const [i, group] of groups.entries()) {
    flow.connect(SOURCE, firstGroup + i, demandOf(group.demands));
    for (const week of group.weeks) flow.connect(firstGroup + i, FIRST_WEEK + week, Infinity);
    yield;
  }

  const overload = toOrbits(demandOf(demands) - flow.fill(SOURCE, SINK));
  const stuck = groups.flatMap((group, i) =>
    overload > 0 && flow.isUpstream(firstGroup + i) ? group.demands : [],
  );
  // A week with no capacity is not in the flow, but is as much to blame.
  const weeks = new Set(stuck.flatMap(({ times }) => weeksOf(times, capacity, 0)));
  return {
    overload,
    visits: stuck.map(({ visit }) => visit),
    weeks: [...weeks].sort((a, b) => a - b).map((week) => capacity.daysOf(week)),
  };
}
