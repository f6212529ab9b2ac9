// The plan projection: works out which windows a command's events move.
import type { VisitId } from "../../domain/ids.ts";
import { countDays, fromDay, intersect, spanOfDays } from "../../domain/intervals.ts";
import type { LinkSet } from "../../domain/links/link-set.ts";
import type { LinkSetSuitability } from "../../domain/links/suitability.ts";
import type { Relief } from "../../domain/move.ts";
import { needsWindow, type Placement, samePlacement, UNPLACED } from "../../domain/placement.ts";
import { Random } from "../../domain/random.ts";
import type { Load } from "../../domain/scheduler/load.ts";
import { mayMove, relocate } from "../../domain/scheduler/relocate.ts";
import { type Movable, type Relocation, repair } from "../../domain/scheduler/repair.ts";
import { replan } from "../../domain/scheduler/replan.ts";
import type { Day } from "../../domain/time.ts";
import { isPending } from "../../domain/visit.ts";
import type { Work } from "../../domain/work.ts";
import type { Draft } from "../draft.ts";
import { Blame } from "./blame.ts";
import type { Cause } from "./causes.ts";

/** A link set that was planned again. */
export interface Replanned {
  readonly set: LinkSet;

  /** Its placements after what was forced on it, and in the end, after any repair. */
  readonly settled: readonly Placement[];
  placements: readonly Placement[];
  /** If an LRP's repair moved it: what repair saw, and who was to blame. */
  repaired?: { readonly relocation: Relocation; readonly relief: Relief };
}

/**
 * Undefined if no visit has still to fly. It is asked for at each use and not held, so that the
 * cache bounds the memory of an import of any size.
 */
export function* suitabilityIfPending(
  draft: Draft,
  set: LinkSet,
): Work<LinkSetSuitability | undefined> {
  return set.visits.some(isPending) ? yield* draft.suitabilityOf(set) : undefined;
}

export class Replanning {
  readonly load: Load;
  readonly results = new Map<LinkSet, Replanned>();
  private readonly draft: Draft;
  private readonly causes: ReadonlyMap<VisitId, Cause>;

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
      const suitability = yield* suitabilityIfPending(draft, set);
      load.addAll(set.visits, draft.placements(set), -1);
      const placements = suitability
        ? yield* this.replanOne(set, suitability)
        : set.visits.map(() => UNPLACED);
      load.addAll(set.visits, placements);
      this.results.set(set, { set, settled: placements, placements });
      yield;
    }
  }

  /** Repairs overload among the link sets that have just been submitted. */
  *repairNew(): Work<void> {
    const isNew = ({ id }: { id: VisitId }): boolean => this.causes.get(id)?.reason === "SUBMITTED";
    const sets = [...this.results.keys()].filter(({ visits }) => visits.every(isNew));
    if (sets.length > 0) yield* this.repair(sets, this.draft.planningDate, false);
  }

  /** Repairs overload anywhere outside the frozen days. */
  *repairAll(): Work<void> {
    const { draft } = this;
    if (this.load.overload > 0)
      yield* this.repair(
        yield* draft.linkSetsWithPauses(),
        draft.planningDate + draft.settings.freezeDays,
        true,
      );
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

  private replanOne(set: LinkSet, suitability: LinkSetSuitability): Work<Placement[]> {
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

  private *repair(sets: readonly LinkSet[], thaw: Day, isAudited: boolean): Work<void> {
    const { draft, load, results } = this;
    if (load.overload === 0) return;
    const movables = new Map<Movable, Replanned>();
    for (const set of sets) {
      const placements = results.get(set)?.placements ?? draft.placements(set);
      if (!set.visits.some((visit, i) => mayMove(visit, placements[i], thaw))) continue;
      const result = results.get(set) ?? {
        set,

        settled: placements,
        placements,
      };
      const movable: Movable = {
        visits: set.visits,
        placements,
        *relocate(rest) {
          const suitability = yield* draft.suitabilityOf(set);
          return yield* relocate(draft.taskOf(suitability, rest, movable.placements), thaw);
        },
      };
      movables.set(movable, result);
    }

    const blame = isAudited ? new Blame(draft, this.changedPlacements()) : undefined;
    const relieved = yield* repair(load, [...movables.keys()], new Random(draft.settings.seed));
    for (const [movable, result] of movables) {
      const relocation = relieved.get(movable);
      if (!relocation) continue;
      result.placements = movable.placements;
      result.repaired = blame && { relocation, relief: blame.of(relocation.weeks) };
      results.set(result.set, result);
    }
  }

  private changedPlacements(): Map<VisitId, Placement> {
    const changed = new Map<VisitId, Placement>();
    for (const { set, placements } of this.results.values()) {
      for (const [i, { id }] of set.visits.entries()) {
        if (!samePlacement(placements[i], this.draft.placement(id))) changed.set(id, placements[i]);
      }
    }
    return changed;
  }
}
