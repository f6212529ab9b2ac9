// Sums over a visit's days, made once, so that each criterion scores any window in a step or two.
import { CIRCLE, type Millidegrees } from "../../angles.ts";
import {
  countDays,
  daysOf,
  daysSpanned,
  fromDay,
  type Intervals,
  overlaps,
  sameIntervals,
  wholeDay,
} from "../../intervals.ts";
import { NO_WEIGHTS, type Weights } from "../../settings.ts";
import type { Day } from "../../time.ts";
import { type Extent, NO_EXTENT } from "../programs.ts";
import { planningDateOf, type Task } from "../task.ts";
import { LEAST_WEIGHT } from "../weeks/capacity.ts";
import { type Load, partsOf } from "../weeks/load.ts";
import { blanks, type Daily, dailyValuesOf, type Totals } from "./daily-values.ts";

export const sumOf = (totals: Totals, first: number, last: number): number =>
  totals[last + 1] - totals[first];

/** What the criteria read of a task, in one flat shape, as they read it millions of times. */
export interface Yardstick {
  readonly load: Load;
  readonly weights: Required<Weights>;
  readonly windowDays: number;
  readonly planningDate: Day;
  readonly daysAhead: number;
  readonly priority: number;
  readonly costOfOverflow: number;
  readonly sparesReserve: boolean;
  readonly program: Extent;
}

function yardstickOf(task: Task): Yardstick {
  const { load, priority, costOfOverflow, sparesReserve = false, program = NO_EXTENT } = task;
  const { weights, windowDays } = task.settings;
  return {
    load,
    weights: { ...NO_WEIGHTS, ...weights },
    windowDays,
    planningDate: planningDateOf(task),
    daysAhead: load.capacity.daysAhead,
    priority,
    costOfOverflow,
    sparesReserve,
    program,
  };
}

interface Previous {
  readonly middle: number;
  readonly daysLeft: number;
  readonly shared: Totals;
}

function previousOf(windows: Intervals, planningDate: Day, days: readonly Day[]): Previous {
  const { firstDay, lastDay } = daysSpanned(windows);
  const shared = blanks(days.length + 1);
  shared[0] = 0;
  for (let i = 0; i < days.length; i++) {
    const isNear = days[i] >= firstDay && days[i] <= lastDay;
    shared[i + 1] = shared[i] + Number(isNear && overlaps(windows, wholeDay(days[i])));
  }
  const daysLeft = countDays(fromDay(windows, planningDate));
  return { middle: (firstDay + lastDay) / 2, daysLeft, shared };
}

/** The days on which a visit can start, with all that the criteria ask about any run of them. */
export interface DayTable extends LoadTotals {
  readonly yardstick: Yardstick;
  /** The visit's orbits, in the units of load. */
  readonly parts: number;
  readonly days: readonly Day[];
  /** For each day, the index of the last that can share a window with it. */
  readonly lastInWindow: readonly number[];
  /** These are the totals of `DailyValues`, and are absent as those are. */
  readonly value: Totals | undefined;
  readonly offNominal: Totals | undefined;
  readonly previous: Previous | undefined;
  readonly hiding: Totals | undefined;
  readonly sheltered: Totals | undefined;
}

interface LoadTotals {
  /** Each day's share of the load, and that share times how full its week is. */
  readonly weight: Totals;
  readonly fullness: Totals;
  /** Counts the days that have any capacity. */
  readonly flyable: Totals;
  /** Counts the days whose week has no room for the whole visit, short of any reserve that it spares. */
  readonly tight: Totals;
}

function loadTotalsOf(
  days: readonly Day[],
  parts: number,
  load: Load,
  sparesReserve: boolean,
): LoadTotals {
  const { capacity } = load;
  const { weightOfDay } = capacity;
  const firstDay = capacity.horizon.firstDay | 0;
  const weight = blanks(days.length + 1);
  const fullness = blanks(days.length + 1);
  const flyable = blanks(days.length + 1);
  const tight = blanks(days.length + 1);
  weight[0] = fullness[0] = flyable[0] = tight[0] = 0;
  for (let i = 0; i < days.length; ) {
    const week = capacity.weekIndex(days[i]);
    const sunday = capacity.lastDayOf(week);
    const howFull = load.fullnessOf(week);
    const isTight = load.roomLeftIn(week) - (sparesReserve ? capacity.reserve[week] : 0) < parts;
    for (; i < days.length && days[i] <= sunday; i++) {
      const share = weightOfDay[days[i] - firstDay];
      weight[i + 1] = weight[i] + share;
      fullness[i + 1] = fullness[i] + share * howFull;
      flyable[i + 1] = flyable[i] + (share > LEAST_WEIGHT ? 1 : 0);
      tight[i + 1] = tight[i] + (isTight ? 1 : 0);
    }
  }
  return { weight, fullness, flyable, tight };
}

function lastInWindowOf(days: readonly Day[], windowDays: number): number[] {
  const lasts = days.slice();
  for (let i = 0, last = 0; i < days.length; i++) {
    while (last + 1 < days.length && days[last + 1] - days[i] < windowDays) last++;
    lasts[i] = last;
  }
  return lasts;
}

function offNominalOver(days: readonly Day[], nominal: Daily, angle: Millidegrees): Totals {
  const totals = blanks(days.length + 1);
  totals[0] = 0;
  for (let i = 0; i < days.length; i++) {
    const apart = Math.abs(angle - nominal.on(days[i]));
    totals[i + 1] = totals[i] + Math.min(apart, CIRCLE - apart);
  }
  return totals;
}

/** Makes the tables of one task, whose load must not change meanwhile. Its angles share much. */
export class DayTables {
  readonly task: Task;
  private readonly yardstick: Yardstick;
  private readonly last: (
    | { times: Intervals; angle: number | null; table: DayTable }
    | undefined
  )[];

  constructor(task: Task) {
    this.task = task;
    this.yardstick = yardstickOf(task);
    this.last = task.previous.map(() => undefined);
  }

  /** The times must lie in the horizon. The angle counts only for a visit with an orient link. */
  of(node: number, times: Intervals, orient: Millidegrees | null): DayTable {
    const angle = this.task.suitability.network.nodes[node].oriented ? orient : null;
    const last = this.last[node];
    if (last?.angle === angle && sameIntervals(last.times, times)) return last.table;
    const table = this.make(node, daysOf(times), angle);
    this.last[node] = { times, angle, table };
    return table;
  }

  private make(node: number, days: readonly Day[], angle: Millidegrees | null): DayTable {
    const { task, yardstick } = this;
    const { load, sparesReserve, windowDays, planningDate } = yardstick;
    const { value, nominal, hiding, sheltered } = dailyValuesOf(task.suitability, node);
    const { windows } = task.previous[node];
    const parts = partsOf(task.suitability.network.nodes[node].visit);
    const { weight, fullness, flyable, tight } = loadTotalsOf(days, parts, load, sparesReserve);
    return {
      yardstick,
      parts,
      days,
      lastInWindow: lastInWindowOf(days, windowDays),
      weight,
      fullness,
      flyable,
      tight,
      value: value?.totalsOver(days),
      offNominal: nominal && angle !== null ? offNominalOver(days, nominal, angle) : undefined,
      previous: windows.length > 0 ? previousOf(windows, planningDate, days) : undefined,
      hiding: hiding?.totalsOver(days),
      sheltered: sheltered?.totalsOver(days),
    };
  }
}

/** The index of the first day that is not before a given one; the last if there is none. */
export function indexFrom({ days }: DayTable, day: Day): number {
  // Where no day is missing, the index is the count of days from the first.
  let high = Math.max(0, Math.min(days.length - 1, day - days[0]));
  if (days[high] <= day) return high;
  let low = 0;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (days[middle] < day) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A plan window on trial: the days of a table from index `first` to `last`. */
export interface Span {
  readonly table: DayTable;
  readonly first: number;
  readonly last: number;
  /** The guaranteed minimum window size of the link set that it is part of (5.3). */
  readonly guaranteedDays: number;
}

export const lengthOf = (span: Span): number => span.last - span.first + 1;
export const flyableDaysOf = (span: Span): number =>
  sumOf(span.table.flyable, span.first, span.last);
export const middleOf = (span: Span): number =>
  (span.table.days[span.first] + span.table.days[span.last]) / 2;
