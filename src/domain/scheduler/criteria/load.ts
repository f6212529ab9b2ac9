import { WEIGHT_PER_PART } from "../capacity.ts";
import { type Span, sumOf } from "../day-table.ts";

/** The share of the visit's orbits that would take a week past its capacity. */
function overflowOf({ table, first, last }: Span): number {
  const { days, weight, parts, task } = table;
  const { capacity } = task.load;
  const whole = sumOf(weight, first, last);
  let overflow = 0;
  for (let from = first, to = first; from <= last; from = ++to) {
    const week = capacity.weekIndex(days[from]);
    const sunday = capacity.daysOf(week).lastDay;
    while (to < last && days[to + 1] <= sunday) to++;
    overflow += Math.max(
      0,
      sumOf(weight, from, to) / whole - Math.max(0, task.load.roomLeftIn(week)) / parts,
    );
  }
  return overflow;
}

/**
 * The resource criterion of 5.1: 1 on empty days and 0 on full ones, so that load levels out. The
 * days are taken as they would be with half the visit added. Orbits that do not fit cost more.
 */
export function load(span: Span): number {
  const { table, first, last } = span;
  const weight = sumOf(table.weight, first, last);
  const added = Math.min(1, (table.parts * WEIGHT_PER_PART) / weight);
  const overflow = sumOf(table.tight, first, last) > 0 ? overflowOf(span) : 0;
  return (
    1 -
    sumOf(table.fullness, first, last) / weight -
    added / 2 -
    table.task.costOfOverflow * overflow
  );
}
