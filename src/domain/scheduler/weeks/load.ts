// What a plan asks of each week (5.1), kept up as windows come and go.
import type { Placement } from "../../placement.ts";
import { type DayRange, dayOf } from "../../time.ts";
import type { Visit } from "../../visit.ts";
import { type Capacity, PARTS_PER_ORBIT, toOrbits } from "./capacity.ts";

/** Less than the rounding of a reported figure. */
const NEGLIGIBLE = 400;

export interface WeekLoad extends DayRange {
  readonly orbits: number;
  readonly capacity: number;
  /** By how much the days that can still be planned are over their capacity. */
  readonly overload: number;
}

/** In orbits: the unflown visits whose window is open in a week, and those whose window closes in it. */
export interface WeekPool {
  readonly pool: number;
  readonly closing: number;
}

export interface Share {
  /** An index into the load's weeks. */
  readonly week: number;
  parts: number;
}

export const partsOf = ({ details }: Visit): number => Math.round(details.orbits * PARTS_PER_ORBIT);

/** The orbits that a plan asks of each week. */
export class Load {
  readonly capacity: Capacity;
  /** On days from the planning date on. */
  readonly ahead: Float64Array;
  /** The whole orbits of the unflown visits whose window is open in each week. */
  readonly pool: Float64Array;
  /** The same for those whose window closes in it. */
  readonly closing: Float64Array;
  /** Flown before the planning date. */
  private readonly behind: Float64Array;

  constructor(capacity: Capacity, from?: Load) {
    this.capacity = capacity;
    this.ahead = from?.ahead.slice() ?? new Float64Array(capacity.room.length);
    this.pool = from?.pool.slice() ?? new Float64Array(capacity.room.length);
    this.closing = from?.closing.slice() ?? new Float64Array(capacity.room.length);
    this.behind = from?.behind.slice() ?? new Float64Array(capacity.room.length);
  }

  copy(): Load {
    return new Load(this.capacity, this);
  }

  /** A visit's orbits by week: over the rest of its window, in proportion to capacity. */
  sharesOf(visit: Visit, { windows }: Placement): Share[] {
    const { capacity } = this;
    const { execution } = visit;
    const parts = partsOf(visit);
    if (execution) return [{ week: capacity.weekIndex(dayOf(execution.start)), parts }];

    // Each share holds its days' weight until the total is known.
    const shares: Share[] = [];
    let total = 0;
    let day = capacity.planningDate;
    for (const { start, end } of windows) {
      const lastDay = Math.min(dayOf(end), capacity.horizon.lastDay);
      for (day = Math.max(day, dayOf(start)); day <= lastDay; ) {
        const week = capacity.weekIndex(day);
        const until = Math.min(lastDay, capacity.lastDayOf(week));
        const weight = capacity.weightOfDays(day, until);
        if (shares.length > 0 && shares[shares.length - 1].week === week)
          shares[shares.length - 1].parts += weight;
        else shares.push({ week, parts: weight });
        total += weight;
        day = until + 1;
      }
    }
    for (const share of shares) share.parts = Math.round((parts * share.parts) / total);
    return shares;
  }

  add(visit: Visit, placement: Placement, sign: 1 | -1 = 1): void {
    const isPast = visit.execution && dayOf(visit.execution.start) < this.capacity.planningDate;
    const weeks = isPast ? this.behind : this.ahead;
    const shares = this.sharesOf(visit, placement);
    for (const { week, parts } of shares) {
      if (week >= 0 && week < weeks.length) weeks[week] += sign * parts;
    }
    if (visit.execution || shares.length === 0) return;
    const whole = sign * partsOf(visit);
    for (const { week } of shares) this.pool[week] += whole;
    this.closing[shares[shares.length - 1].week] += whole;
  }

  addAll(visits: readonly Visit[], placements: readonly Placement[], sign: 1 | -1 = 1): void {
    for (const [i, visit] of visits.entries()) this.add(visit, placements[i], sign);
  }

  /** 1 for a full week, and at most 2. */
  fullnessOf(week: number): number {
    const room = this.capacity.room[week];
    return this.ahead[week] < 2 * room ? this.ahead[week] / room : 2;
  }

  roomLeftIn(week: number): number {
    return this.capacity.room[week] - this.ahead[week];
  }

  overloadOf(week: number): number {
    const excess = -this.roomLeftIn(week);
    return excess > NEGLIGIBLE ? excess : 0;
  }

  get overload(): number {
    return this.ahead.reduce((sum, _, week) => sum + this.overloadOf(week), 0);
  }

  week(index: number): WeekLoad {
    return {
      ...this.capacity.daysOf(index),
      orbits: toOrbits(this.ahead[index] + this.behind[index]),
      capacity: toOrbits(this.capacity.ofWeek[index]),
      overload: toOrbits(this.overloadOf(index)),
    };
  }

  weeks(): (WeekLoad & WeekPool)[] {
    return Array.from(this.ahead, (_, index) => ({
      ...this.week(index),
      pool: toOrbits(this.pool[index]),
      closing: toOrbits(this.closing[index]),
    }));
  }
}
