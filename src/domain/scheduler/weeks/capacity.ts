// The orbits that the telescope can fly, by day and by week: the resource of 5.1.
import type { CapacitySpan, Settings } from "../../settings.ts";
import { type Day, type DayRange, dayCount, daysOfWeek, weekOf } from "../../time.ts";

/**
 * Load is counted in whole millionths of an orbit. Sums are then exact, so a load that was kept up
 * move by move equals one that was summed afresh, in any order.
 */
export const PARTS_PER_ORBIT = 1_000_000;

/** Makes the least weight of a day too small to get a part of any orbit that can go elsewhere. */
export const WEIGHT_PER_PART = 10;

/** That of a day with no capacity. It is not 0, so that a window of such days spreads evenly. */
export const LEAST_WEIGHT = 1;

export const toOrbits = (parts: number): number => Math.round(parts / 1000) / 1000;

/** What the telescope can fly on each day of the horizon, and in what is left of each week. */
export class Capacity {
  readonly horizon: DayRange;
  readonly planningDate: Day;
  readonly firstWeek: number;
  readonly ofWeek: Float64Array;
  /** The capacity of each week's days from the planning date on. */
  readonly room: Float64Array;
  /** The part of that room which new windows leave free. */
  readonly reserve: Float64Array;
  /** The capacity of a mean week of the horizon: the unit of pools and closings. It is never 0. */
  readonly meanWeek: number;
  /** Each day's share of a window's orbits, from the horizon's first. */
  readonly weightOfDay: Float64Array;
  private readonly firstSunday: Day;
  private readonly ofDay: Float64Array;
  /** The total weight of the horizon's days before each. */
  private readonly weightBefore: Float64Array;

  /** Where spans overlap, the later one holds. */
  constructor(
    { horizon, orbitsPerDay, reserve = 0 }: Settings,
    spans: readonly CapacitySpan[],
    planningDate: Day,
  ) {
    this.horizon = horizon;
    this.planningDate = planningDate;
    this.ofDay = new Float64Array(dayCount(horizon));
    for (const span of [{ ...horizon, orbitsPerDay }, ...spans]) {
      const [start, end] = [span.firstDay, span.lastDay + 1].map((day) =>
        Math.max(0, day - horizon.firstDay),
      );
      this.ofDay.fill(Math.round(span.orbitsPerDay * PARTS_PER_ORBIT), start, end);
    }
    this.firstWeek = weekOf(horizon.firstDay);
    this.firstSunday = daysOfWeek(this.firstWeek).lastDay;
    this.ofWeek = new Float64Array(this.weekIndex(horizon.lastDay) + 1);
    this.room = this.ofWeek.slice();
    this.weightOfDay = this.ofDay.map((parts) => Math.max(LEAST_WEIGHT, parts * WEIGHT_PER_PART));
    this.weightBefore = new Float64Array(this.ofDay.length + 1);
    for (let day = horizon.firstDay; day <= horizon.lastDay; day++) {
      this.ofWeek[this.weekIndex(day)] += this.on(day);
      const i = day - horizon.firstDay;
      this.weightBefore[i + 1] = this.weightBefore[i] + this.weightOfDay[i];
      if (day >= planningDate) this.room[this.weekIndex(day)] += this.on(day);
    }
    this.reserve = this.room.map((room) => Math.ceil(room * reserve));
    const total = this.ofWeek.reduce((sum, parts) => sum + parts, 0);
    this.meanWeek = Math.max(1, (7 * total) / this.ofDay.length);
  }

  /** From the planning date to the horizon's end. */
  get daysAhead(): number {
    return this.horizon.lastDay + 1 - this.planningDate;
  }

  on(day: Day): number {
    return this.ofDay[day - this.horizon.firstDay] ?? 0;
  }

  /** The days must lie in the horizon. */
  weightOfDays(firstDay: Day, lastDay: Day): number {
    const { weightBefore, horizon } = this;
    return weightBefore[lastDay + 1 - horizon.firstDay] - weightBefore[firstDay - horizon.firstDay];
  }

  weekIndex(day: Day): number {
    return weekOf(day) - this.firstWeek;
  }

  lastDayOf(weekIndex: number): Day {
    return this.firstSunday + 7 * weekIndex;
  }

  daysOf(weekIndex: number): DayRange {
    return daysOfWeek(this.firstWeek + weekIndex);
  }
}
