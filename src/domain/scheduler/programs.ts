// Where each program's visits lie, for the criteria that finish programs and keep them together.
import { type ProposalId, proposalOf, type VisitId } from "../ids.ts";
import { daysSpanned, fromDay, type Intervals } from "../intervals.ts";
import type { LinkSetSuitability } from "../links/suitability.ts";
import { needsWindow, type Placement } from "../placement.ts";
import type { Settings } from "../settings.ts";
import { type Day, dayOf } from "../time.ts";
import type { Proposal, Visit } from "../visit.ts";

/**
 * Some visits begin by day `first`, and are not complete before day `last`. While they still have a
 * choice of days, `first` may be the later of the two.
 */
export interface Extent {
  readonly first: number;
  readonly last: number;
}

export const NO_EXTENT: Extent = { first: Infinity, last: -Infinity };

export const joinExtents = (a: Extent, b: Extent): Extent => ({
  first: Math.min(a.first, b.first),
  last: Math.max(a.last, b.last),
});

/** A visit is taken on the day that it flew, or else at the middle of what is left of its window. */
export function extentOf(visit: Visit, { windows }: Placement, planningDate: Day): Extent {
  if (visit.execution)
    return { first: dayOf(visit.execution.start), last: dayOf(visit.execution.start) };
  const left = fromDay(windows, planningDate);
  if (left.length === 0) return NO_EXTENT;
  const { firstDay, lastDay } = daysSpanned(left);
  return { first: (firstDay + lastDay) / 2, last: (firstDay + lastDay) / 2 };
}

/** The middles of the latest and the earliest window that a visit can have. */
function extentOfChoice(times: Intervals, windowDays: number): Extent {
  if (times.length === 0) return NO_EXTENT;
  const { firstDay, lastDay } = daysSpanned(times);
  const half = Math.min(lastDay - firstDay, windowDays - 1) / 2;
  return { first: lastDay - half, last: firstDay + half };
}

/** As much of a plan as tells where its programs lie. */
export interface PlanOfPrograms {
  readonly planningDate: Day;
  readonly settings: Settings;
  proposal(id: ProposalId): Proposal | undefined;
  visits(ids: readonly VisitId[]): Visit[];
  placement(id: VisitId): Placement;
}

/** The extents of a plan's visits by program, kept up while windows are chosen. */
export class Programs {
  private readonly plan: PlanOfPrograms;
  private readonly known = new Map<ProposalId, Map<VisitId, Extent>>();
  /** The last answer of `around`, while it holds. */
  private latest: { visits: readonly Visit[]; extent: Extent } | undefined;

  constructor(plan: PlanOfPrograms) {
    this.plan = plan;
  }

  /** Takes the visits of a link set that have no window yet to lie wherever they can. */
  expect({ problem, times }: LinkSetSuitability): void {
    const { planningDate, settings } = this.plan;
    this.latest = undefined;
    for (const [node, visit] of problem.visits.entries()) {
      if (!needsWindow(visit) || this.plan.placement(visit.id).windows.length > 0) continue;
      const extent = extentOfChoice(fromDay(times[node], planningDate), settings.windowDays);
      this.programOf(visit).set(visit.id, extent);
    }
  }

  place(visits: readonly Visit[], placements: readonly Placement[]): void {
    const program = this.programOf(visits[0]);
    this.latest = undefined;
    for (const [i, visit] of visits.entries())
      program.set(visit.id, extentOf(visit, placements[i], this.plan.planningDate));
  }

  /** The extent of a link set's program, less those of its visits that have still to fly. */
  around(visits: readonly Visit[]): Extent {
    if (this.latest?.visits === visits) return this.latest.extent;
    const own = new Set<VisitId>();
    for (const { id, execution } of visits) if (!execution) own.add(id);
    const extent = { ...NO_EXTENT };
    this.programOf(visits[0]).forEach(({ first, last }, id) => {
      if ((first >= extent.first && last <= extent.last) || own.has(id)) return;
      extent.first = Math.min(first, extent.first);
      extent.last = Math.max(last, extent.last);
    });
    this.latest = { visits, extent };
    return extent;
  }

  private programOf({ id }: Visit): Map<VisitId, Extent> {
    const { plan, known } = this;
    const proposal = proposalOf(id);
    let program = known.get(proposal);
    if (!program) {
      program = new Map();
      for (const visit of plan.visits(plan.proposal(proposal)?.visits ?? []))
        program.set(visit.id, extentOf(visit, plan.placement(visit.id), plan.planningDate));
      known.set(proposal, program);
    }
    return program;
  }
}
