import type { Day } from "../time.ts";
import type { DayTable } from "./day-table.ts";
import { SAME_SCORE, scoreOf } from "./score.ts";

/** Chooses where a visit's window starts, given the windows of the visits before it. */
export class Follower {
  readonly table: DayTable;
  /** The score of the longest window from each day, worked out when first needed. */
  private readonly alone: number[] = [];
  /** The last range of starts that was searched, and the best of them. Ranges tend to slide. */
  private searched = { from: 0, to: -1, best: -1 };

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

    const { windowDays } = table.task.settings;
    const [first, last] = [
      Math.max(coreFirst, table.days[from]),
      Math.min(coreLast, table.days[to]),
    ];
    const latest = table.indexFrom(table.days[to] - windowDays + 1);
    const clamped = (day: number): number => Math.max(from, Math.min(latest, table.indexFrom(day)));
    if (last - first + 1 <= windowDays)
      return clamped(Math.round((first + last + 1 - windowDays) / 2));
    return this.bestBetween(clamped(first), clamped(last - windowDays + 1));
  }

  private bestBetween(from: number, to: number): number {
    const { searched } = this;
    const slid = searched.best >= from && from >= searched.from && to >= searched.to;
    let best = slid ? searched.best : from;
    for (let i = slid ? searched.to + 1 : from + 1; i <= to; i++) {
      if (this.scoreFrom(i) > this.scoreFrom(best) + SAME_SCORE) best = i;
    }
    this.searched = { from, to, best };
    return best;
  }

  private scoreFrom(first: number): number {
    const { table } = this;
    const last = table.lastInWindow[first];
    this.alone[first] ??= scoreOf({ table, first, last, guaranteedDays: last - first + 1 });
    return this.alone[first];
  }
}
