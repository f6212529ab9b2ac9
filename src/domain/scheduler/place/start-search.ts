// Which start days of a link set's first visit to try (5.1), and the score of each.
import type { Settings } from "../../settings.ts";
import type { DayRange } from "../../time.ts";
import type { Work } from "../../work.ts";
import { SAME_SCORE, scoreOf } from "../score.ts";
import { type DayTable, indexFrom, lengthOf, type Span } from "./day-table.ts";
import { bestGuarantee } from "./flexibility.ts";
import type { PartnerDays } from "./partner-days.ts";
import type { PartnerWindow } from "./partner-window.ts";

/** A visit whose window follows from the lead's. */
export interface Partner extends PartnerDays {
  readonly window: PartnerWindow;
  readonly worthOfDay: number;
}

/** The lead's window on some days, with its ends pruned (5.3). */
function leadSpan(table: DayTable, flex: readonly number[] | null, from: number, to: number): Span {
  let first = from;
  let last = to;
  if (!flex) return { table, first, last, guaranteedDays: last - first + 1 };
  const guaranteedDays = bestGuarantee(flex, first, last);
  while (flex[first] < guaranteedDays) first++;
  while (flex[last] < guaranteedDays) last--;
  return { table, first, last, guaranteedDays };
}

function partnerScore({ window, earliest, latest, worthOfDay }: Partner, lead: Span): number {
  const { table } = window;
  const to = latest[lead.last];
  const first = window.startOf(
    earliest[lead.first],
    to,
    table.days[earliest[lead.last]],
    table.days[latest[lead.first]],
  );
  const last = Math.min(to, table.lastInWindow[first]);
  return (
    scoreOf({ table, first, last, guaranteedDays: lead.guaranteedDays }) +
    worthOfDay * (last - first + 1)
  );
}

const SCORES_BETWEEN_PAUSES = 4000;

/**
 * How many days may be cut from the end of the first window, as if it had opened before the
 * planning date. Without that, all that fills the first weeks would close on one day.
 */
function earlyClosingsOf({ days, lastInWindow, yardstick }: DayTable): number {
  const { weights, windowDays, planningDate } = yardstick;
  if (!weights.stagger || days[0] > planningDate) return 0;
  return Math.max(0, lastInWindow[0] + 1 - Math.ceil(windowDays / 2));
}

/** A start is an index into the lead's days. One below 0 opens on the first, and closes early. */
export class StartSearch {
  /** The lead's window in the best candidate so far, and the sum of all its visits' scores. */
  span: Span;
  total = -Infinity;
  private start = 0;
  private readonly table: DayTable;
  private readonly flex: readonly number[] | null;
  private readonly partners: readonly Partner[];

  constructor(table: DayTable, flex: readonly number[] | null, partners: readonly Partner[]) {
    this.table = table;
    this.flex = flex;
    this.partners = partners;
    this.span = { table, first: 0, last: 0, guaranteedDays: 0 };
  }

  /** Tries starts some days apart, and closes in on the best by halving the step. */
  *run(strideDays: number): Work<void> {
    const earliest = 0 - earlyClosingsOf(this.table);
    const end = this.table.days.length;
    let next = this.scan(earliest, strideDays);
    for (; next < end; next = this.scan(next, strideDays)) yield;
    for (let step = strideDays; step > 1; ) {
      step = (step + 1) >> 1;
      const { start } = this;
      if (start > earliest) this.try(Math.max(earliest, start - step));
      if (start < end - 1) this.try(Math.min(end - 1, start + step));
    }
  }

  /** Goes on until a pause is due, and returns the next start. It passes over none that ends a long gap. */
  private scan(from: number, strideDays: number): number {
    const { table } = this;
    let start = from;
    for (let scores = 0; start < table.days.length && scores < SCORES_BETWEEN_PAUSES; ) {
      this.try(start);
      scores += 1 + this.partners.length;
      start =
        start < 0
          ? Math.min(0, start + strideDays)
          : Math.max(start + 1, indexFrom(table, table.days[start] + strideDays));
    }
    return start;
  }

  /** Of equal candidates, the one with the longer first window wins, and then the earlier. */
  private try(start: number): void {
    const { table, partners } = this;
    const first = Math.max(0, start);
    const span = leadSpan(table, this.flex, first, table.lastInWindow[first] + start - first);
    let total = scoreOf(span);
    for (let k = 0; k < partners.length; k++) total += partnerScore(partners[k], span);
    const winsTie = (lengthOf(span) - lengthOf(this.span) || this.start - start) > 0;
    if (total <= this.total + (winsTie ? -SAME_SCORE : SAME_SCORE)) return;
    this.span = span;
    this.total = total;
    this.start = start;
  }
}

/**
 * Most criteria are means over a window, so starts an eighth of a window apart differ little. Every
 * day is tried beside a kept window, and for a visit that is to stay near its own or to find room.
 */
export function* searchStarts(
  table: DayTable,
  flex: readonly number[] | null,
  partners: readonly Partner[],
  { weights, windowDays, angleSearch }: Settings,
): Work<{ days: DayRange; total: number }> {
  const triesEveryDay =
    angleSearch === "EXHAUSTIVE" ||
    partners.some(({ worthOfDay }) => worthOfDay > 0) ||
    (table.previous !== undefined && weights.stability + weights.load > 0);
  const search = new StartSearch(table, flex, partners);
  yield* search.run(triesEveryDay ? 1 : Math.max(1, windowDays >> 3));
  const { span, total } = search;
  return { days: { firstDay: table.days[span.first], lastDay: table.days[span.last] }, total };
}
