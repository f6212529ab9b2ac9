import { type Millidegrees, separation } from "../angles.ts";
import { countWhile } from "../count-while.ts";
import {
  countDays,
  daysOf,
  daysSpanned,
  firstReaching,
  fromDay,
  type Intervals,
  overlaps,
  wholeDay,
} from "../intervals.ts";
import { type Day, endOfDay, startOfDay } from "../time.ts";
import type { ValuedInterval } from "../visit.ts";
import { PARTS_PER_ORBIT } from "./capacity.ts";
import { planningDateOf, type Task } from "./task.ts";

/** Running totals of something that each day has, so that any run of days sums in one step. */
export type Totals = readonly number[];

export const sumOf = (totals: Totals, first: number, last: number): number =>
  totals[last + 1] - totals[first];

const zeroTotals = (days: readonly Day[]): number[] => new Array(days.length + 1).fill(0);

function totalsOf(days: readonly Day[], amount: (day: Day) => number): Totals {
  const totals = zeroTotals(days);
  for (let i = 0; i < days.length; i++) totals[i + 1] = totals[i] + amount(days[i]);
  return totals;
}

function bestValueOn(windows: readonly ValuedInterval[], day: Day): number {
  let best = 0;
  for (let i = firstReaching(windows, startOfDay(day)); windows[i]?.start <= endOfDay(day); i++) {
    best = Math.max(best, windows[i].value);
  }
  return best;
}

interface Previous {
  readonly middle: number;
  readonly daysLeft: number;
  readonly shared: Totals;
}

function previousOf(task: Task, windows: Intervals, days: readonly Day[]): Previous {
  const { firstDay, lastDay } = daysSpanned(windows);
  return {
    middle: (firstDay + lastDay) / 2,
    daysLeft: countDays(fromDay(windows, planningDateOf(task))),
    shared: totalsOf(days, (day) => Number(overlaps(windows, wholeDay(day)))),
  };
}

/** The days on which a visit can start, with all that the criteria ask about any run of them. */
export class DayTable {
  readonly task: Task;

  /** The visit's orbits, in the units of load. */
  readonly parts: number;
  readonly days: readonly Day[];
  /** For each day, the index of the last that can share a window with it. */
  readonly lastInWindow: readonly number[];
  /** Each day's share of the load, and that share times how full its week is. */
  readonly weight: Totals;
  readonly fullness: Totals;
  /** Counts the days that have any capacity. */
  readonly flyable: Totals;
  /** Counts the days whose week has no room for the whole visit. */
  readonly tight: Totals;
  /** Absent where the visit has no table of values, no angle or no previous window. */
  readonly value: Totals | undefined;
  readonly offNominal: Totals | undefined;
  readonly previous: Previous | undefined;

  constructor(task: Task, node: number, times: Intervals, angle: Millidegrees | null) {
    const { visit, nominal } = task.suitability.network.nodes[node];
    const { load, settings } = task;
    const parts = visit.details.orbits * PARTS_PER_ORBIT;
    const days = daysOf(times);
    const lastInWindow: number[] = new Array(days.length).fill(0);
    const weight = zeroTotals(days);
    const fullness = zeroTotals(days);
    const flyable = zeroTotals(days);
    const tight = zeroTotals(days);
    for (let i = 0, last = 0; i < days.length; i++) {
      while (last + 1 < days.length && days[last + 1] - days[i] < settings.windowDays) last++;
      lastInWindow[i] = last;
      const week = load.capacity.weekIndex(days[i]);
      const share = load.capacity.weightOf(days[i]);
      weight[i + 1] = weight[i] + share;
      fullness[i + 1] = fullness[i] + share * load.fullnessOf(week);
      flyable[i + 1] = flyable[i] + (load.capacity.on(days[i]) > 0 ? 1 : 0);
      tight[i + 1] = tight[i] + (load.roomLeftIn(week) < parts ? 1 : 0);
    }
    this.task = task;

    this.parts = parts;
    this.days = days;
    this.lastInWindow = lastInWindow;
    this.weight = weight;
    this.fullness = fullness;
    this.flyable = flyable;
    this.tight = tight;

    const values = visit.details.windows;
    const { windows } = task.previous[node];
    this.value = values && totalsOf(days, (day) => bestValueOn(values, day));
    this.offNominal =
      nominal && angle !== null
        ? totalsOf(days, (day) => separation(angle, nominal(day)))
        : undefined;
    this.previous = windows.length > 0 ? previousOf(task, windows, days) : undefined;
  }

  /** The index of the first day that is not before a given one; the last if there is none. */
  indexFrom(day: Day): number {
    return Math.min(
      this.days.length - 1,
      countWhile(this.days, (each) => each < day),
    );
  }
}

/** A plan window on trial: the days of a table from index `first` to `last`. */
export interface Span {
  readonly table: DayTable;
  readonly first: number;
  readonly last: number;
  /** The guaranteed minimum window size of the link set that it is part of (5.3). */
  readonly guaranteedDays: number;
}

export const lengthOf = ({ first, last }: Span): number => last - first + 1;
export const flyableDaysOf = ({ table, first, last }: Span): number =>
  sumOf(table.flyable, first, last);
export const middleOf = ({ table, first, last }: Span): number =>
  (table.days[first] + table.days[last]) / 2;
