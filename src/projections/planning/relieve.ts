// Repair (5.1) as part of a command: which link sets may move, and the evidence for those that do.
import type { VisitId } from "../../domain/ids.ts";
import type { LinkSet } from "../../domain/links/link-set.ts";
import type { Relief } from "../../domain/move.ts";
import { type Placement, samePlacement } from "../../domain/placement.ts";
import { Random } from "../../domain/random.ts";
import { assess } from "../../domain/scheduler/assess.ts";
import { inRepair, mayMove, relocate } from "../../domain/scheduler/replan/relocate.ts";
import { type Movable, repair } from "../../domain/scheduler/replan/repair.ts";
import type { Load } from "../../domain/scheduler/weeks/load.ts";
import type { Day } from "../../domain/time.ts";
import type { Units } from "../../domain/units.ts";
import type { Work } from "../../domain/work.ts";
import type { Draft } from "../draft.ts";
import { OverloadCauses } from "./overload-causes.ts";
import type { Choice, Replanned, Replanning } from "./replanning.ts";
import { sayRelief } from "./sentences.ts";

function changedPlacements(draft: Draft, results: Iterable<Replanned>): Map<VisitId, Placement> {
  const changed = new Map<VisitId, Placement>();
  for (const { set, placements } of results) {
    for (const [i, { id }] of set.visits.entries()) {
      if (!samePlacement(placements[i], draft.placement(id))) changed.set(id, placements[i]);
    }
  }
  return changed;
}

const choiceOf = (relief: Relief, units: Units): Choice => ({
  cause: { fact: "load", reason: "LOAD_RELIEVED", text: sayRelief(relief, units) },
  relief,
});

function* relocateSet(
  replanning: Replanning,
  set: LinkSet,
  rest: Load,
  placements: readonly Placement[],
  thaw: Day,
): Work<Placement[] | null> {
  const suitability = yield* replanning.draft.suitabilityOf(set);
  return yield* relocate(replanning.taskOf(suitability, rest, placements), thaw);
}

function* relieve(
  replanning: Replanning,
  sets: readonly LinkSet[],
  thaw: Day,
  isAudited: boolean,
): Work<void> {
  const { draft, load, programs, results } = replanning;
  const movables = new Map<Movable, LinkSet>();
  for (const set of sets) {
    const placements = replanning.placementsOf(set);
    if (!set.visits.some((visit, i) => mayMove(visit, placements[i], thaw))) continue;

    const movable: Movable = {
      visits: set.visits,
      placements,
      relocate: (rest) => relocateSet(replanning, set, rest, movable.placements, thaw),
    };
    movables.set(movable, set);
  }

  const causes = isAudited
    ? new OverloadCauses(draft, changedPlacements(draft, results.values()))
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
      inRepair(replanning.taskOf(suitability, seen, before)),
    );
    programs.place(set.visits, placements);
    results.set(set, {
      set,
      settled,
      placements,
      proven: suitability.proven,
      assessment: yield* assess(leaving, arriving, settled, placements),
      chosen: causes && choiceOf(causes.of(relocation.weeks), draft.settings.observatory),
    });
  }
}

/** Repairs overload among the link sets that have just been submitted. */
export function* relieveNew(replanning: Replanning): Work<void> {
  const { draft, load, facts, results } = replanning;
  if (load.overload === 0) return;
  const isNew = ({ id }: { id: VisitId }): boolean => facts.of(id)[0]?.reason === "SUBMITTED";
  const sets = [...results.keys()].filter(({ visits }) => visits.every(isNew));
  if (sets.length > 0) yield* relieve(replanning, sets, draft.planningDate, false);
}

/** Repairs overload anywhere outside the frozen days. */
export function* relieveAll(replanning: Replanning): Work<void> {
  const { draft, load } = replanning;
  if (load.overload === 0) return;
  const thaw = draft.planningDate + draft.settings.freezeDays;
  yield* relieve(replanning, yield* draft.branches(), thaw, true);
}
