// Keeps the score of a simulated year.
import type { Flight } from "../demo/short-term.ts";
import type { VisitId } from "../domain/ids.ts";
import { contains, type Intervals } from "../domain/intervals.ts";
import { type Move, type MoveKind, moveKindOf } from "../domain/move.ts";
import type { Instant } from "../domain/time.ts";
import { isOnHold, type Visit } from "../domain/visit.ts";
import { finish } from "../domain/work.ts";
import { qualityOf } from "../projections/optimizing/quality.ts";
import type { Plan } from "../projections/plan.ts";

/** docs/simulation.md defines each figure. */
export interface Report {
  readonly visits: number;
  readonly capacityUsedPercent: number;
  readonly unrevisedVisits: number;
  readonly inFirstWindowPercent: number;
  readonly succeededInFirstWindowPercent: number;
  readonly movesPerVisit: number;
  readonly narrowingsPerVisit: number;
  readonly failures: number;
  readonly visitsLost: number;
  readonly smallestPoolWeeks: number | null;
  readonly weeksRunDry: number;
  readonly medianSpanDays: number | null;
  readonly meanCompletionDay: number | null;
}

/** With less than this many weeks of work left in all, a small pool is no fault of the plan's. */
const LEAST_WEEKS_LEFT = 8;

const percent = (part: number, whole: number): number => Number(((100 * part) / whole).toFixed(1));

export class Ledger {
  /** The visits that their observers have changed. Their partners are not among them. */
  readonly revised = new Set<VisitId>();
  private readonly firstWindows = new Map<VisitId, Intervals>();
  private readonly firstStarts = new Map<VisitId, Instant>();
  /** In weeks of capacity. */
  private readonly pools: number[] = [];
  private flights = 0;
  private orbitsFlown = 0;

  published(plan: Plan): void {
    for (const id of plan.visitIds()) {
      const { windows } = plan.placement(id);
      if (windows.length > 0 && !this.firstWindows.has(id)) this.firstWindows.set(id, windows);
    }
  }

  /** Notes what the short-term scheduler has to choose from, in the week of the planning date. */
  offered(plan: Plan): void {
    const { pool, closing, capacity } = plan.load();
    const week = capacity.weekIndex(plan.planningDate);
    const room = capacity.room[week];
    const left = closing.reduce((sum, parts) => sum + parts, 0);
    if (room > 0 && left >= LEAST_WEEKS_LEFT * room) this.pools.push(pool[week] / room);
  }

  flew(flights: readonly Flight[]): void {
    for (const { visit, start, orbits } of flights) {
      if (!this.firstStarts.has(visit)) this.firstStarts.set(visit, start);
      this.flights++;
      this.orbitsFlown += orbits;
    }
  }

  /** `plan` is the one at the year's end, when every failed flight has been retracted. */
  report(plan: Plan, moves: readonly Move[]): Report {
    const visits = plan.visits().filter((visit) => !isOnHold(visit));
    const unrevised = visits.filter(({ id }) => !this.revised.has(id));
    const done = visits.filter(({ execution }) => execution);
    const inFirstWindow = (startOf: (visit: Visit) => Instant | undefined): number => {
      const kept = unrevised.filter(
        (visit) =>
          visit.execution && contains(this.firstWindows.get(visit.id) ?? [], startOf(visit) ?? -1),
      );
      return percent(kept.length, unrevised.length);
    };
    const perVisit = (kind: MoveKind): number => {
      const count = moves.filter(({ before, after }) => moveKindOf(before, after) === kind).length;
      return Number((count / visits.length).toFixed(3));
    };
    const weeks = plan.load().weeks();
    const capacity = weeks.reduce((sum, week) => sum + week.capacity, 0);
    const { pools } = this;
    const { medianSpanDays, meanCompletionDay } = finish(qualityOf(plan));
    return {
      visits: visits.length,
      capacityUsedPercent: percent(this.orbitsFlown, capacity),
      unrevisedVisits: unrevised.length,
      inFirstWindowPercent: inFirstWindow(({ id }) => this.firstStarts.get(id)),
      succeededInFirstWindowPercent: inFirstWindow(({ execution }) => execution?.start),
      movesPerVisit: perVisit("MOVED"),
      narrowingsPerVisit: perVisit("NARROWED"),
      failures: this.flights - done.length,
      visitsLost: visits.length - done.length,
      smallestPoolWeeks: pools.length > 0 ? Number(Math.min(...pools).toFixed(2)) : null,
      weeksRunDry: pools.filter((weeks) => weeks < 1).length,
      medianSpanDays,
      meanCompletionDay,
    };
  }
}
