import { PARTS_PER_ORBIT } from "../capacity.ts";
import { type Span, sumOf } from "../day-table.ts";

const FULLEST = 2;

/**
 * The resource criterion of 5.1: 1 in empty weeks and 0 in full ones, so that load levels out.
 * It falls below 0 for orbits that would take a week past its capacity.
 */
export function load({ table, first, last }: Span): number {
  const { ahead, capacity } = table.task.load;
  const parts = table.visit.details.orbits * PARTS_PER_ORBIT;
  const partsPerWeight = parts / sumOf(table.loadWeight, first, last);
  let cost = 0;
  for (let from = first; from <= last; ) {
    const to = Math.min(last, table.lastInWeek[from]);
    const added = partsPerWeight * sumOf(table.loadWeight, from, to);
    const used = ahead[table.week[from]];
    const room = capacity.room[table.week[from]];
    const midway = used + added / 2;
    cost += added * (midway < FULLEST * room ? midway / room : FULLEST);
    if (used + added > room)
      cost += table.task.costOfOverflow * Math.min(added, used + added - room);
    from = to + 1;
  }
  return 1 - cost / parts;
}
