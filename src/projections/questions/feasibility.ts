import type { Intervals } from "../../domain/intervals.ts";
import { UNPLACED } from "../../domain/placement.ts";
import { checkFlow, type Demand, type FlowCheck } from "../../domain/scheduler/weeks/flow.ts";
import { Load } from "../../domain/scheduler/weeks/load.ts";
import type { Visit } from "../../domain/visit.ts";
import type { Work } from "../../domain/work.ts";
import type { Plan } from "../plan.ts";

function flowOf(plan: Plan, timesOf: (visit: Visit) => Intervals): Work<FlowCheck> {
  const flown = new Load(plan.load().capacity);
  const demands: Demand[] = [];
  for (const visit of plan.visits(plan.agenda().ids)) {
    if (visit.execution) flown.add(visit, UNPLACED);
    else if (plan.placement(visit.id).windows.length > 0)
      demands.push({ visit, times: timesOf(visit) });
  }
  return checkFlow(demands, flown);
}

/** Whether the plan windows can be flown within capacity. */
export const flowInWindows = (plan: Plan): Work<FlowCheck> =>
  flowOf(plan, ({ id }) => plan.placement(id).windows);

/** The same for any windows at all: its overload is a lower bound for every plan of these visits. */
export function* flowInSuitability(plan: Plan): Work<FlowCheck> {
  const times = new Map<Visit, Intervals>();
  for (const set of yield* plan.branches()) {
    if (plan.placements(set).every(({ windows }) => windows.length === 0)) continue;
    const suitability = yield* plan.suitabilityOf(set);
    for (const [index, visit] of set.visits.entries()) times.set(visit, suitability.times[index]);
    yield;
  }
  return yield* flowOf(plan, (visit) => times.get(visit) ?? []);
}
