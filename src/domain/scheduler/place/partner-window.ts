// Step 1 of 5.1, for the visits after the first: each takes the window that best suits the others.
import type { Day } from "../../time.ts";
import { SAME_SCORE, scoreOf } from "../score.ts";
import { blanks } from "./daily-values.ts";
import { type DayTable, indexFrom } from "./day-table.ts";

/** Chooses where a visit's window starts, given the windows of the visits before it. */
export class PartnerWindow {
  readonly table: DayTable;
  /** The score of the longest window from each day, worked out when first needed. */
  private alone: number[] | undefined;
  /** The last range of starts that was searched, and the best of them. Ranges tend to slide. */
  private readonly searched = { from: 0, to: -1, best: -1 };

  constructor(table: DayTable) {
    this.table = table;
  }

  /**
   * The index of the window's first day. The days from index `from` to `to` can be reached at all.
   * Those from `coreFirst` to `coreLast` suit every day of the earlier windows, so a window among
   * them costs no flexibility. If they are too few, the window is centred on them.
   */
  startOf(from: number, to: number, coreFirst: Day, coreLast: Day): number {
    const { table } = this;
    if (table.lastInWindow[from] >= to) return from;

    const { windowDays } = table.yardstick;
    const first = Math.max(coreFirst, table.days[from]);
    const last = Math.min(coreLast, table.days[to]);
    const latest = indexFrom(table, table.days[to] - windowDays + 1);
    if (last - first + 1 <= windowDays)
      return this.startNear((first + last + 2 - windowDays) >> 1, from, latest);
    return this.bestBetween(
      this.startNear(first, from, latest),
      this.startNear(last - windowDays + 1, from, latest),
    );
  }

  private startNear(day: Day, earliest: number, latest: number): number {
    return Math.max(earliest, Math.min(latest, indexFrom(this.table, day)));
  }

  private bestBetween(from: number, to: number): number {
    const { searched } = this;
    const slid = searched.best >= from && from >= searched.from && to >= searched.to;
    let best = slid ? searched.best : from;
    for (let i = slid ? searched.to + 1 : from + 1; i <= to; i++) {
      if (this.scoreFrom(i) > this.scoreFrom(best) + SAME_SCORE) best = i;
    }
    searched.from = from;
    searched.to = to;
    searched.best = best;
    return best;
  }

  private scoreFrom(first: number): number {
    const { table } = this;
    this.alone ??= blanks(table.days.length);
    if (Number.isNaN(this.alone[first])) {
      const last = table.lastInWindow[first];
      this.alone[first] = scoreOf({ table, first, last, guaranteedDays: last - first + 1 });
    }
    return this.alone[first];
  }
}
