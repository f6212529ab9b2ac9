// Steps 1 and 2 of the Plan Window Scheduler (5.1): the best windows at some angles.
import type { Millidegrees } from "../../angles.ts";
import type { Intervals } from "../../intervals.ts";
import type { Budget } from "../../links/budget.ts";
import type { DayRange } from "../../time.ts";
import type { Work } from "../../work.ts";
import { scoreOf } from "../score.ts";
import { windowedNodes } from "../task.ts";
import { type DayTable, type DayTables, lengthOf } from "./day-table.ts";
import { inTimeOrder, measurable } from "./flexibility.ts";
import { flexWithin, partnerDaysOf } from "./partner-days.ts";
import { PartnerWindow } from "./partner-window.ts";
import { type Partner, searchStarts } from "./start-search.ts";

/** A link set at some angles, where only timing is left to decide. */
export interface Timing {
  /** Exactly the feasible times of each node. */
  readonly times: readonly Intervals[];
  readonly angles: readonly Millidegrees[];
  /** The visits whose windows are not to be chosen: they get all their times. */
  readonly kept: ReadonlySet<number>;
}

export interface Candidate {
  readonly timing: Timing;
  readonly score: number;
  /** The first visit that is not kept, and its window. The others' windows follow from it. */
  readonly lead: { readonly node: number; readonly days: DayRange } | null;
}

/** A day of a kept window outweighs every criterion, so that it is lost only if it must be. */
const WORTH_OF_KEPT_DAY = 10_000;

/** With every window kept, there is nothing to choose and only a score to give. */
function keptCandidate(timing: Timing, tables: readonly DayTable[]): Candidate {
  const guaranteedDays = Math.min(...tables.map(({ days }) => days.length));
  let score = 0;
  for (const table of tables) {
    const span = { table, first: 0, last: table.days.length - 1, guaranteedDays };
    score += (scoreOf(span) + WORTH_OF_KEPT_DAY * lengthOf(span)) / tables.length;
  }
  return { timing, score, lead: null };
}

/**
 * The best start day for the first visit. Each day's candidate is scored from the first and last
 * days that it leaves the other visits, without building it. Gaps between are left for `settle`.
 */
export function* bestCandidate(tables: DayTables, timing: Timing, budget: Budget): Work<Candidate> {
  const { suitability, settings } = tables.task;
  const { network } = suitability;
  const { times, angles, kept } = timing;
  const tableOf = (node: number): DayTable => tables.of(node, times[node], angles[node]);
  const order = inTimeOrder(windowedNodes(suitability), times);
  const node = order.find((each) => !kept.has(each));
  if (node === undefined) return keptCandidate(timing, order.map(tableOf));

  const table = tableOf(node);
  const rest = order.filter((each) => each !== node);
  const measured = measurable(network, node, rest, budget);
  const windows = rest.map((each) => new PartnerWindow(tableOf(each)));
  const others = rest.map((each, k) => ({ node: each, days: windows[k].table.days }));
  const lead = { node, days: table.days };
  const left = yield* partnerDaysOf(network.graph, times, lead, others, budget);
  const partners = left.map(
    ({ earliest, latest }, k): Partner => ({
      earliest,
      latest,
      window: windows[k],
      worthOfDay: kept.has(rest[k]) ? WORTH_OF_KEPT_DAY : 0,
    }),
  );

  const flex =
    measured.length > 0 ? flexWithin(left.filter((_, k) => measured.includes(rest[k]))) : null;
  const { days, total } = yield* searchStarts(table, flex, partners, settings);
  return { timing, score: total / order.length, lead: { node, days } };
}
