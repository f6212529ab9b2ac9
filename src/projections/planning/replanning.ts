// The plan projection: works out which windows a command's events move.
import type { VisitId } from "../../domain/ids.ts";
import { countDays, fromDay, intersect, spanOfDays } from "../../domain/intervals.ts";
import type { LinkSet } from "../../domain/links/link-set.ts";
import type { LinkSetSuitability } from "../../domain/links/suitability.ts";
import type { Relief } from "../../domain/move.ts";
import { needsWindow, type Placement, samePlacement, UNPLACED } from "../../domain/placement.ts";
import { type Assessment, assess } from "../../domain/scheduler/assess.ts";
import type { Load } from "../../domain/scheduler/load.ts";
import { replan } from "../../domain/scheduler/replan.ts";
import { isPending } from "../../domain/visit.ts";
import type { Work } from "../../domain/work.ts";
import type { Draft } from "../draft.ts";
import type { Cause } from "./causes.ts";

/** A link set that was planned again. */
export interface Replanned {
  readonly set: LinkSet;
  /** Its placements after what was forced on it, and in the end, after any repair. */
  readonly settled: readonly Placement[];
  readonly placements: readonly Placement[];
  readonly proven: boolean;
  /** Null only if nothing of it changed. */
  readonly assessment: Assessment | null;
  /** If an LRP's repair moved it: the weeks that it left, and who was to blame. */
  readonly relief?: Relief;
}

/**
 * Undefined if no visit has still to fly. It is asked for at each use and not held, so that the
 * cache bounds the memory of an import of any size.
 */
function* suitabilityIfPending(draft: Draft, set: LinkSet): Work<LinkSetSuitability | undefined> {
  return set.visits.some(isPending) ? yield* draft.suitabilityOf(set) : undefined;
}

export class Replanning {
  readonly load: Load;
  readonly results = new Map<LinkSet, Replanned>();
  readonly draft: Draft;
  readonly causes: ReadonlyMap<VisitId, Cause>;

  constructor(draft: Draft, causes: ReadonlyMap<VisitId, Cause>) {
    this.draft = draft;
    this.causes = causes;
    this.load = draft.load().copy();
  }

  /** Plans the link sets that have a cause in them, or had before a link was removed. */
  *replanTouched(): Work<void> {
    const { draft, load } = this;
    const caused = [...this.causes.keys()];
    const formerPartners = draft.base
      .linkSets(caused)
      .flatMap(({ visits }) => visits.map(({ id }) => id));
    const queue = [];
    for (const set of yield* draft.linkSetsWithPauses([...caused, ...formerPartners])) {
      queue.push({ set, rank: this.rankOf(set, yield* suitabilityIfPending(draft, set)) });
      yield;
    }
    queue.sort((a, b) => a.rank[0] - b.rank[0] || a.rank[1] - b.rank[1] || a.rank[2] - b.rank[2]);

    for (const { set } of queue) {
      load.addAll(set.visits, draft.placements(set), -1);
      const replanned = yield* this.replanOne(set);
      load.addAll(set.visits, replanned.placements);
      this.results.set(set, replanned);
      yield;
    }
  }

  /** What is staying put goes first, then high priorities, and then the most constrained. */
  private rankOf(set: LinkSet, suitability: LinkSetSuitability | undefined): number[] {
    const isPlaced = set.visits.some(
      ({ id, offered, pin }) => this.draft.placement(id).windows.length > 0 || offered || pin,
    );
    const days = set.visits.map((visit, i) =>
      suitability && isPending(visit) ? countDays(suitability.times[i]) : 1e9,
    );
    return [
      isPlaced ? 0 : 1,
      -this.draft.priorityOf(set.id),
      Math.min(...days) / set.visits.length,
    ];
  }

  /** The load must be that of everything else. */
  private *replanOne(set: LinkSet): Work<Replanned> {
    const { draft, load } = this;
    const before = draft.placements(set);
    const suitability = yield* suitabilityIfPending(draft, set);
    if (!suitability) {
      const placements = before.map(() => UNPLACED);
      const forced = before.map(({ windows }) => windows.length > 0);
      const assessment = { forced, scoresBefore: [], scoresAfter: [] };
      return { set, settled: placements, placements, proven: true, assessment };
    }
    const placements = yield* this.place(set, suitability);
    const task = draft.taskOf(suitability, load, before);
    const assessment = placements.every((placement, i) => samePlacement(placement, before[i]))
      ? null
      : yield* assess(task, task, placements, placements);
    return { set, settled: placements, placements, proven: suitability.proven, assessment };
  }

  private place(set: LinkSet, suitability: LinkSetSuitability): Work<Placement[]> {
    const { draft } = this;
    const insisted = new Set<number>();
    const previous = set.visits.map((visit, i): Placement => {
      const { id, pin, offered } = visit;
      const [old, had] = [draft.base.visit(id), draft.placement(id)];
      if (!needsWindow(visit) && !offered) return had;
      const isOffered = offered && offered !== old?.offered;
      if (
        isOffered &&
        (!needsWindow(visit) || intersect(offered.windows, suitability.times[i]).length > 0)
      ) {
        if (had.windows.length > 0) insisted.add(i);
        return { windows: offered.windows, orient: offered.orient ?? had.orient };
      }
      if (!pin || pin === old?.pin || !needsWindow(visit)) return had;
      insisted.add(i);
      return { windows: fromDay([spanOfDays(pin)], draft.planningDate), orient: had.orient };
    });
    const reasons = set.visits.flatMap(({ id }) => this.causes.get(id)?.reason ?? []);
    const onlyTimePassed =
      reasons.length > 0 && reasons.every((reason) => reason === "TIME_PASSED");
    return replan(draft.taskOf(suitability, this.load, previous), { insisted, onlyTimePassed });
  }
}
