// Works out the windows of the link sets that a command touches, keeping the load up as it goes.
import type { VisitId } from "../../domain/ids.ts";
import { countDays } from "../../domain/intervals.ts";
import type { LinkSet } from "../../domain/links/link-set.ts";
import type { LinkSetSuitability } from "../../domain/links/suitability.ts";
import type { MoveCause, Relief } from "../../domain/move.ts";
import { type Placement, samePlacement, UNPLACED } from "../../domain/placement.ts";
import { type Assessment, assess } from "../../domain/scheduler/assess.ts";
import { inPlanningOrder, type Waiting } from "../../domain/scheduler/planning-order.ts";
import { Programs } from "../../domain/scheduler/programs.ts";
import { replan } from "../../domain/scheduler/replan/replan.ts";
import { inProgram, type Task } from "../../domain/scheduler/task.ts";
import type { Load } from "../../domain/scheduler/weeks/load.ts";
import { isPending } from "../../domain/visit.ts";
import type { Work } from "../../domain/work.ts";
import type { Draft } from "../draft.ts";
import type { Facts } from "./facts.ts";
import { type Wishes, wishesOf } from "./wishes.ts";

/** Why an LRP moved a link set that nothing forced to move. */
export interface Choice {
  readonly cause: MoveCause;
  /** If it was to relieve load: the weeks that it left, and who was to blame. */
  readonly relief?: Relief;
}

/** A link set, or a branch of one, that was planned again. */
export interface Replanned {
  readonly set: LinkSet;
  /** Its placements after what was forced on it, and in the end, after any repair. */
  readonly settled: readonly Placement[];
  readonly placements: readonly Placement[];
  readonly proven: boolean;
  /** Null only if nothing of it changed. */
  readonly assessment: Assessment | null;
  readonly chosen?: Choice;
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
  readonly facts: Facts;
  readonly programs: Programs;

  constructor(draft: Draft, facts: Facts) {
    this.draft = draft;
    this.facts = facts;
    this.load = draft.load().copy();
    this.programs = new Programs(draft);
  }

  /** Where a link set stands by now. */
  placementsOf(set: LinkSet): readonly Placement[] {
    return this.results.get(set)?.placements ?? this.draft.placements(set);
  }

  /** `load` is that of everything else. The reserve is for visits that have been planned before. */
  taskOf(suitability: LinkSetSuitability, load: Load, previous: readonly Placement[]): Task {
    const { visits } = suitability.problem;
    const isNew = visits.every(({ id }) => this.draft.placedIn(id) === 0);
    return inProgram(
      this.draft.taskOf(suitability, load, previous),
      this.programs.around(visits),
      isNew,
    );
  }

  /** Plans the link sets that have a fact in them, or had before a link was removed. */
  *replanTouched(also: readonly VisitId[] = []): Work<void> {
    const { draft, load } = this;
    const caused = [...this.facts.touched, ...also];
    const formerPartners = draft.base
      .linkSets(caused)
      .flatMap(({ visits }) => visits.map(({ id }) => id));
    const queue: Waiting[] = [];
    for (const set of yield* draft.branches([...caused, ...formerPartners])) {
      const suitability = yield* suitabilityIfPending(draft, set);
      if (suitability) this.programs.expect(suitability);
      queue.push(this.waiting(set, suitability));
      yield;
    }

    for (const { set } of inPlanningOrder(queue, draft.settings)) {
      load.addAll(set.visits, draft.placements(set), -1);
      const replanned = yield* this.replanOne(set);
      load.addAll(set.visits, replanned.placements);
      this.programs.place(set.visits, replanned.placements);
      this.results.set(set, replanned);
      yield;
    }
  }

  private waiting(set: LinkSet, suitability: LinkSetSuitability | undefined): Waiting {
    const isPlaced = set.visits.some(
      ({ id, offered, pin }) => this.draft.placement(id).windows.length > 0 || offered || pin,
    );
    const days = set.visits.map((visit, i) =>
      suitability && isPending(visit) ? countDays(suitability.times[i]) : 1e9,
    );
    return { set, isPlaced, priority: this.draft.priorityOf(set.id), days: Math.min(...days) };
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
    const task = this.taskOf(suitability, load, before);
    const assessment = placements.every((placement, i) => samePlacement(placement, before[i]))
      ? null
      : yield* assess(task, task, placements, placements);
    return { set, settled: placements, placements, proven: suitability.proven, assessment };
  }

  protected wishes(suitability: LinkSetSuitability): Wishes {
    return wishesOf(this.draft.base, suitability, this.draft.planningDate);
  }

  protected place(set: LinkSet, suitability: LinkSetSuitability): Work<Placement[]> {
    const { previous, insisted } = this.wishes(suitability);
    const reasons = [
      ...this.facts.planWide,
      ...set.visits.flatMap(({ id }) => this.facts.of(id)),
    ].map(({ reason }) => reason);
    const onlyTimePassed =
      reasons.length > 0 && reasons.every((reason) => reason === "TIME_PASSED");
    return replan(this.taskOf(suitability, this.load, previous), { insisted, onlyTimePassed });
  }
}
