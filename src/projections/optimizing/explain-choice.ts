// Why the optimizer moved a link set: what it would cost most to put it back, with all else moved.
import { proposalOf } from "../../domain/ids.ts";
import type { Arrangement, Costs, Item } from "../../domain/scheduler/optimize/arrangement.ts";
import { PRESENT } from "../../domain/scheduler/optimize/menu.ts";
import type { Capacity } from "../../domain/scheduler/weeks/capacity.ts";
import { sayCount, sayDay } from "../../domain/words.ts";

interface State {
  readonly costs: Costs;
  readonly first: number;
  readonly last: number;
  readonly overload: Float64Array;
  readonly inReserve: Float64Array;
}

const stateOf = (plan: Arrangement, item: Item, { room }: Capacity): State => ({
  costs: plan.costsAround(item),
  first: item.program.first,
  last: item.program.last,
  overload: room.map((_, week) => plan.overloadOf(week)),
  inReserve: room.map((_, week) => plan.inReserveOf(week)),
});

/** A clause that follows "the plan was optimized, and". */
export function explainChoice(plan: Arrangement, item: Item, capacity: Capacity): string {
  const { choice, menu } = item;
  const moved = stateOf(plan, item, capacity);
  plan.choose(item, PRESENT);
  const left = stateOf(plan, item, capacity);
  plan.choose(item, choice);

  const program = `program ${proposalOf(menu.visits[0].id)}`;
  const days = (count: number): string => sayCount(Math.ceil(count), "day");
  const worstWeek = (of: "overload" | "inReserve"): string => {
    const rises = left[of].map((parts, week) => parts - moved[of][week]);
    return `the week of ${sayDay(capacity.daysOf(rises.indexOf(Math.max(...rises))).firstDay)}`;
  };
  const clauses: Record<keyof Costs, () => string> = {
    overload: () => `${worstWeek("overload")} would be over capacity`,
    reserve: () => `${worstWeek("inReserve")} would use its reserve`,
    levelling: () => "it would lie in fuller weeks",
    bunching: () => "more windows would close in one week",
    completion: () => `${program} would be complete ${days(left.last - moved.last)} later`,
    span: () =>
      `${program} would take ${days(left.last - left.first - moved.last + moved.first)} longer from first visit to last`,
    priority: () => `it would come later, though ${program} has priority`,
    merit: () => "it would have fewer or less suitable days",
  };
  const riseOf = (name: keyof Costs): number => left.costs[name] - moved.costs[name];
  const names = Object.keys(clauses) as (keyof Costs)[];
  const chief = names.reduce((a, b) => (riseOf(b) > riseOf(a) ? b : a));
  const subject = menu.moves[choice] > 1 ? "its link set" : "it";
  return `had ${subject} stayed, ${clauses[chief]()}`;
}
