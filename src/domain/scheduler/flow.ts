// Spreading orbits over windows can pass a plan that cannot be flown. A flow gives the true answer.
import { fromDay, type Intervals } from "../intervals.ts";
import { type DayRange, dayOf } from "../time.ts";
import type { Visit } from "../visit.ts";
import { PARTS_PER_ORBIT, toOrbits } from "./capacity.ts";
import type { Load } from "./load.ts";
import { MaxFlow } from "./max-flow.ts";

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

/**
 * Sends every visit's orbits to weeks in which it has a day with capacity. `flown` is the load of
 * the executed visits. Orbits may be split, and links are ignored, so the overload is a lower bound.
 */
export function checkFlow(demands: readonly Demand[], flown: Load): FlowCheck {
  const { capacity } = flown;
  const weeksOf = (times: Intervals): number[] => {
    const weeks: number[] = [];
    for (const { start, end } of fromDay(times, capacity.planningDate)) {
      for (let day = dayOf(start); day <= dayOf(end); day++) {
        const week = capacity.weekIndex(day);
        if (week !== weeks.at(-1) && capacity.on(day) > 0) weeks.push(week);
      }
    }
    return weeks;
  };

  // Visits with the same weeks are one node.
  const groups = new Map<string, { weeks: number[]; visits: Visit[]; parts: number }>();
  for (const { visit, times } of demands) {
    const weeks = weeksOf(times);
    const key = weeks.join();
    const group = groups.get(key) ?? { weeks, visits: [], parts: 0 };
    group.visits.push(visit);
    group.parts += Math.round(visit.details.orbits * PARTS_PER_ORBIT);
    groups.set(key, group);
  }

  const firstGroup = FIRST_WEEK + capacity.room.length;
  const flow = new MaxFlow(firstGroup + groups.size);
  let asked = 0;
  for (const [week, room] of capacity.room.entries()) {
    flow.connect(FIRST_WEEK + week, SINK, Math.max(0, room - flown.ahead[week]));
  }
  for (const [i, { weeks, parts }] of [...groups.values()].entries()) {
    asked += parts;
    flow.connect(SOURCE, firstGroup + i, parts);
    for (const week of weeks) flow.connect(firstGroup + i, FIRST_WEEK + week, Infinity);
  }

  const overload = toOrbits(asked - flow.fill(SOURCE, SINK));
  const stuck =
    overload > 0 ? [...groups.values()].filter((_, i) => flow.isUpstream(firstGroup + i)) : [];
  const visits = stuck.flatMap((group) => group.visits);
  const isStuck = new Set(visits);
  // A visit whose days have no capacity has no week in the flow, but its weeks are to blame.
  const weeks = new Set<number>();
  for (const { visit, times } of demands) {
    if (!isStuck.has(visit)) continue;
    for (const { start, end } of fromDay(times, capacity.planningDate)) {
      for (
        let week = capacity.weekIndex(dayOf(start));
        week <= capacity.weekIndex(dayOf(end));
        week++
      )
        weeks.add(week);
    }
  }
  return {
    overload,
    visits,
    weeks: [...weeks].sort((a, b) => a - b).map((week) => capacity.daysOf(week)),
  };
}
