import { type Millidegrees, separation } from "../angles.ts";
import {
  countDays,
  daysOf,
  firstReaching,
  fromDay,
  type Intervals,
  overlaps,
  wholeDay,
} from "../intervals.ts";
import { skyOf } from "../links/problem.ts";
import { rollOf } from "../links/rules.ts";
import { type Day, endOfDay, startOfDay } from "../time.ts";
import type { Visit } from "../visit.ts";
import { planningDateOf, type Task } from "./task.ts";

/** Running totals of something that each day has, so that any run of days sums in one step. */
export type Totals = readonly number[];

export const sumOf = (totals: Totals, first: number, last: number): number =>
  totals[last + 1] - totals[first];

function totalsOf(days: readonly Day[], amount: (day: Day) => number): Totals {
  const totals = [0];
  let sum = 0;
  for (const day of days) {
    sum += amount(day);
    totals.push(sum);
  }
  return totals;
}

function bestValueOn(windows: NonNullable<Visit["details"]["windows"]>, day: Day): number {
  let best = 0;
  for (let i = firstReaching(windows, startOfDay(day)); windows[i]?.start <= endOfDay(day); i++) {
    best = Math.max(best, windows[i].value);
  }
  return best;
}

/** The days on which a visit can start, with all that the criteria ask about any run of them. */
export class DayTable {
  readonly task: Task;
  readonly visit: Visit;
  readonly days: readonly Day[];
  /** For each day, the index of the last that can share a window with it. */
  readonly lastInWindow: readonly number[];
  /** For each day, the index of its week in the load, and that of the week's last day here. */
  readonly week: readonly number[];
  readonly lastInWeek: readonly number[];
  readonly loadWeight: Totals;
  /** Absent where the visit has no table of values, no angle or no previous window. */
  readonly value: Totals | undefined;
  readonly offNominal: Totals | undefined;
  readonly previous: { windows: Intervals; daysLeft: number; shared: Totals } | undefined;

  constructor(task: Task, node: number, times: Intervals, angle: Millidegrees | null) {
    const { capacity } = task.load;
    const days = daysOf(times);
    const week = days.map((day) => capacity.weekIndex(day));
    const lastInWindow = days.map(() => 0);
    const lastInWeek = days.map(() => 0);
    for (let i = days.length - 1, last = i; i >= 0; i--) {
      while (days[last] - days[i] >= task.settings.windowDays) last--;
      lastInWindow[i] = last;
      lastInWeek[i] = i + 1 < days.length && week[i + 1] === week[i] ? lastInWeek[i + 1] : i;
    }
    this.task = task;
    this.visit = task.suitability.network.nodes[node].visit;
    this.days = days;
    this.week = week;
    this.lastInWindow = lastInWindow;
    this.lastInWeek = lastInWeek;
    this.loadWeight = totalsOf(days, (day) => capacity.weightOf(day));

    const table = this.visit.details.windows;
    this.value = table && totalsOf(days, (day) => bestValueOn(table, day));
    const roll =
      angle === null ? undefined : rollOf(this.visit, skyOf(task.suitability.conditions));
    this.offNominal = roll && totalsOf(days, (day) => separation(angle ?? 0, roll.nominal(day)));
    const { windows } = task.previous[node];
    this.previous =
      windows.length === 0
        ? undefined
        : {
            windows,
            daysLeft: countDays(fromDay(windows, planningDateOf(task))),
            shared: totalsOf(days, (day) => Number(overlaps(windows, wholeDay(day)))),
          };
  }

  /** The index of the first day that is not before a given one; the last if there is none. */
  indexFrom(day: Day): number {
    let [low, high] = [0, this.days.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.days[middle] < day) low = middle + 1;
      else high = middle;
    }
    return low;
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
export const middleOf = ({ table, first, last }: Span): number =>
  (table.days[first] + table.days[last]) / 2;
