import { type Span, sumOf } from "../place/day-table.ts";
import { WEIGHT_PER_PART } from "../weeks/capacity.ts";

/** How much worse an orbit in the reserve is than one that only fills a week. */
const COST_OF_RESERVE = 4;

/** The cost of the shares of the visit's orbits that would go into a week's reserve, or past it. */
function costOfExcess({ table, first, last }: Span): number {
  const { days, weight, parts } = table;
  const { load, costOfOverflow, sparesReserve } = table.yardstick;
  const { capacity } = load;
  const whole = sumOf(weight, first, last);
  let cost = 0;
  for (let from = first, to = first; from <= last; from = ++to) {
    const week = capacity.weekIndex(days[from]);
    const sunday = capacity.lastDayOf(week);
    to = Math.min(last, from + sunday - days[from]);
    while (days[to] > sunday) to--;
    const share = sumOf(weight, from, to) / whole;
    const room = load.roomLeftIn(week);
    const reserve = sparesReserve ? capacity.reserve[week] : 0;
    cost += costOfOverflow * Math.max(0, share - Math.max(0, room) / parts);
    if (reserve > 0)
      cost += COST_OF_RESERVE * Math.max(0, share - Math.max(0, room - reserve) / parts);
  }
  return cost;
}

/**
 * The resource criterion of 5.1: 1 on empty days and 0 on full ones, so that load levels out. The
 * days are taken as they would be with half the visit added. Orbits that do not fit cost more.
 */
export function load(span: Span): number {
  const { table, first, last } = span;
  const weight = sumOf(table.weight, first, last);
  const added = Math.min(1, (table.parts * WEIGHT_PER_PART) / weight);
  const excess = sumOf(table.tight, first, last) > 0 ? costOfExcess(span) : 0;
  return 1 - sumOf(table.fullness, first, last) / weight - added / 2 - excess;
}
