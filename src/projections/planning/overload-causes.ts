import type { VisitId } from "../../domain/ids.ts";
import type { Relief } from "../../domain/move.ts";
import type { Placement } from "../../domain/placement.ts";
import { toOrbits } from "../../domain/scheduler/weeks/capacity.ts";
import type { WeekLoad } from "../../domain/scheduler/weeks/load.ts";
import type { Draft } from "../draft.ts";

/** The commands named for filling some weeks: those that added most, and the latest. */
const LARGEST = 5;
const LATEST = 5;

/** Traces overfull weeks to the commands that put visits in them or cut their capacity. */
export class OverloadCauses {
  private readonly draft: Draft;
  /** For each week, how much each revision placed in it. */
  private readonly byWeek = new Map<number, Map<number, number>>();

  /** `replanned` holds the placements that this command has changed before repair. */
  constructor(draft: Draft, replanned: ReadonlyMap<VisitId, Placement>) {
    this.draft = draft;
    const load = draft.load();
    for (const visit of draft.visits(draft.agenda().ids)) {
      const revision = replanned.has(visit.id) ? draft.revision : draft.placedIn(visit.id);
      for (const { week, parts } of load.sharesOf(
        visit,
        replanned.get(visit.id) ?? draft.placement(visit.id),
      )) {
        const byRevision = this.byWeek.get(week) ?? new Map<number, number>();
        this.byWeek.set(week, byRevision.set(revision, (byRevision.get(revision) ?? 0) + parts));
      }
    }
  }

  of(weeks: readonly WeekLoad[]): Relief {
    const { capacity } = this.draft.load();
    const totals = new Map<number, number>();
    for (const { firstDay } of weeks) {
      for (const [revision, parts] of this.byWeek.get(capacity.weekIndex(firstDay)) ?? []) {
        totals.set(revision, (totals.get(revision) ?? 0) + parts);
      }
    }
    const all = [...totals].map(([revision, parts]) => ({ revision, orbits: toOrbits(parts) }));
    const latest = new Set(all.toSorted((a, b) => b.revision - a.revision).slice(0, LATEST));
    const filledBy = all
      .sort((a, b) => b.orbits - a.orbits || a.revision - b.revision)
      .filter((each, rank) => each.revision > 0 && (rank < LARGEST || latest.has(each)));

    return { weeks: [...weeks], filledBy, cuts: this.cutsNear(weeks) };
  }

  /** Less capacity on one day of a window sends its orbits to the others, so a cut nearby counts. */
  private cutsNear(weeks: readonly WeekLoad[]): Relief["cuts"] {
    const { capacity: spans, usualCapacityCutIn, settings } = this.draft.knownSetup;
    const { horizon, windowDays, orbitsPerDay } = settings;
    const usual = usualCapacityCutIn && { ...horizon, revision: usualCapacityCutIn };
    const cuts = new Set<Relief["cuts"][number]>();
    const last = Math.min(horizon.lastDay, weeks[weeks.length - 1].lastDay + windowDays - 1);
    for (
      let day = Math.max(this.draft.planningDate, weeks[0].firstDay - windowDays + 1);
      day <= last;
      day++
    ) {
      const span = spans.findLast((each) => each.firstDay <= day && day <= each.lastDay);
      const cut = span ? span.orbitsPerDay < orbitsPerDay && span : usual;
      if (cut) cuts.add(cut);
    }
    return [...cuts].map(({ revision, firstDay, lastDay }) => ({ revision, firstDay, lastDay }));
  }
}
