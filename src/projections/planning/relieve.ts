// Repair (5.1) as part of a command: which link sets may move, and the evidence for those that do.
import type { VisitId } from "../../domain/ids.ts";
import type { LinkSet } from "../../domain/links/link-set.ts";
import { type Placement, samePlacement } from "../../domain/placement.ts";
import { Random } from "../../domain/random.ts";
import { assess } from "../../domain/scheduler/assess.ts";
import { inRepair, mayMove, relocate } from "../../domain/scheduler/relocate.ts";
import { type Movable, repair } from "../../domain/scheduler/repair.ts";
import type { Day } from "../../domain/time.ts";
import type { Work } from "../../domain/work.ts";
import type { Draft } from "../draft.ts";
import { Blame } from "./blame.ts";
import type { Replanned, Replanning } from "./replanning.ts";

function changedPlacements(draft: Draft, results: Iterable<Replanned>): Map<VisitId, Placement> {
  const changed = new Map<VisitId, Placement>();
  for (const { set, placements } of results) {
    for (const [i, { id }] of set.visits.entries()) {
      if (!samePlacement(placements[i], draft.placement(id))) changed.set(id, placements[i]);
    }
  }
  return changed;
}

function* relieve(
  { draft, load, results }: Replanning,
  sets: readonly LinkSet[],
  thaw: Day,
  isAudited: boolean,
): Work<void> {
  const movables = new Map<Movable, LinkSet>();
  for (const set of sets) {
    const placements = results.get(set)?.placements ?? draft.placements(set);
    if (!set.visits.some((visit, i) => mayMove(visit, placements[i], thaw))) continue;

    const movable: Movable = {
      visits: set.visits,
      placements,
      *relocate(rest) {
        const suitability = yield* draft.suitabilityOf(set);
        return yield* relocate(draft.taskOf(suitability, rest, movable.placements), thaw);
      },
    };
    movables.set(movable, set);
  }

  const blame = isAudited
    ? new Blame(draft, changedPlacements(draft, results.values()))
    : undefined;
  const relieved = yield* repair(load, [...movables.keys()], new Random(draft.settings.seed));
  for (const [movable, set] of movables) {
    const relocation = relieved.get(movable);
    if (!relocation) continue;
    const before = draft.placements(set);
    const settled = results.get(set)?.settled ?? before;
    const { placements } = movable;
    const suitability = yield* draft.suitabilityOf(set);
    const [leaving, arriving] = [relocation.loadOnLeaving, relocation.loadOnArriving].map((seen) =>
      inRepair(draft.taskOf(suitability, seen, before)),
    );
    results.set(set, {
      set,
      settled,
      placements,
      proven: suitability.proven,
      assessment: yield* assess(leaving, arriving, settled, placements),
      relief: blame?.of(relocation.weeks),
    });
  }
}

/** Repairs overload among the link sets that have just been submitted. */
export function* relieveNew(replanning: Replanning): Work<void> {
  const { draft, load, causes, results } = replanning;
  if (load.overload === 0) return;
  const isNew = ({ id }: { id: VisitId }): boolean => causes.get(id)?.reason === "SUBMITTED";
  const sets = [...results.keys()].filter(({ visits }) => visits.every(isNew));
  if (sets.length > 0) yield* relieve(replanning, sets, draft.planningDate, false);
}

/** Repairs overload anywhere outside the frozen days. */
export function* relieveAll(replanning: Replanning): Work<void> {
  const { draft, load } = replanning;
  if (load.overload === 0) return;
  const thaw = draft.planningDate + draft.settings.freezeDays;
  yield* relieve(replanning, yield* draft.linkSetsWithPauses(), thaw, true);
}
