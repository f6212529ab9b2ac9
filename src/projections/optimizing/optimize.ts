// The search of optimizePlan, on a plan that may have moved on by the time that it ends.
import { groupBy } from "../../domain/group-by.ts";
import { proposalOf, type VisitId } from "../../domain/ids.ts";
import { intersect } from "../../domain/intervals.ts";
import type { LinkSet } from "../../domain/links/link-set.ts";
import { samePlacement } from "../../domain/placement.ts";
import { Random } from "../../domain/random.ts";
import { anneal, polish } from "../../domain/scheduler/optimize/anneal.ts";
import { Arrangement } from "../../domain/scheduler/optimize/arrangement.ts";
import { type Menu, menuOf, PRESENT } from "../../domain/scheduler/optimize/menu.ts";
import { Programs } from "../../domain/scheduler/programs.ts";
import { mayMove } from "../../domain/scheduler/replan/relocate.ts";
import type { Work } from "../../domain/work.ts";
import type { Plan } from "../plan.ts";

export interface OptimizeOptions {
  /** How many published windows may move. */
  readonly mostMoves: number;
  readonly steps?: number;
  readonly seed?: number;
}

/** What a search found: a choice from the menu of each link set that could move. */
export interface Optimum {
  readonly plan: Plan;
  readonly choices: ReadonlyMap<Menu, number>;
}

/** Four times as many gain a whole cycle under 1%. */
const USUAL_STEPS_PER_LINK_SET = 1000;
/** About what it costs to list one visit's alternatives. It only paces the progress. */
const STEPS_PER_LISTING = 1500;
/** These are taken while other commands wait. */
const MOST_STEPS_TO_CATCH_UP = 200_000;

/** A window that was narrowed or widened since the last LRP is still the one that observers know. */
const isPublished = (plan: Plan, id: VisitId): boolean =>
  intersect(plan.published(id).windows, plan.placement(id).windows).length > 0;

const thawOf = (plan: Plan): number => plan.planningDate + plan.settings.freezeDays;

function isMovable(plan: Plan, set: LinkSet, mostMoves: number): boolean {
  return set.visits.some(
    (visit) =>
      mayMove(visit, plan.placement(visit.id), thawOf(plan)) &&
      (mostMoves > 0 || !isPublished(plan, visit.id)),
  );
}

function arrangementOf(plan: Plan, menus: readonly Menu[], mostMoves: number): Arrangement {
  const byProgram = groupBy(menus, ({ visits }) => proposalOf(visits[0].id));
  const programs = new Programs(plan);
  const movable = [...byProgram.values()].map((own) => ({
    fixed: programs.around(own.flatMap(({ visits }) => visits)),
    menus: own,
  }));
  return new Arrangement(movable, plan.load(), plan.settings, mostMoves);
}

export function* searchOptimum(
  plan: Plan,
  { mostMoves, steps: given, seed = plan.settings.seed }: OptimizeOptions,
  progress: (done: number, total: number) => void,
): Work<Optimum> {
  const sets = (yield* plan.branches()).filter((set) => isMovable(plan, set, mostMoves));
  const steps = given ?? USUAL_STEPS_PER_LINK_SET * sets.length;
  const total = sets.reduce((sum, { visits }) => sum + STEPS_PER_LISTING * visits.length, steps);
  let done = 0;
  const advance = (taken: number): void => {
    done += taken;
    progress(done, total);
  };

  const menus: Menu[] = [];
  for (const [phase, set] of sets.entries()) {
    const task = plan.taskOf(yield* plan.suitabilityOf(set), plan.load(), plan.placements(set));
    const published = set.visits.map(({ id }) => isPublished(plan, id));
    menus.push(yield* menuOf(task, published, thawOf(plan), phase));
    advance(STEPS_PER_LISTING * set.visits.length);
    yield;
  }
  const arrangement = arrangementOf(plan, menus, mostMoves);
  yield* anneal(arrangement, steps, new Random(seed), advance);
  return { plan, choices: new Map(arrangement.items.map(({ menu, choice }) => [menu, choice])) };
}

/** Whether a menu's link set has the same visits, links and windows as when it was listed. */
function* stillHolds({ visits }: Menu, then: Plan, now: Plan): Work<boolean> {
  const unflown = visits.find(({ execution }) => !execution) ?? visits[0];
  if (now.visit(unflown.id) !== unflown) return false;
  const branch = yield* now.branchOf(unflown);
  return (
    branch.visits.length === visits.length &&
    branch.visits.every(
      (visit, i) =>
        visit === visits[i] && samePlacement(now.placement(visit.id), then.placement(visit.id)),
    )
  );
}

/**
 * Lays what a search found on a later plan with the same setup. Link sets that have changed since
 * are left as they are, and the rest make room for them.
 */
export function* arrangeOn(
  plan: Plan,
  { plan: searched, choices }: Optimum,
  { mostMoves, seed = plan.settings.seed }: OptimizeOptions,
): Work<{ arrangement: Arrangement; overtaken: Menu[] }> {
  const menus: Menu[] = [];
  const overtaken: Menu[] = [];
  for (const [menu, choice] of choices) {
    if (yield* stillHolds(menu, searched, plan)) menus.push(menu);
    else if (choice !== PRESENT) overtaken.push(menu);
    yield;
  }
  const arrangement = arrangementOf(plan, menus, mostMoves);
  for (const item of arrangement.items) arrangement.choose(item, choices.get(item.menu) ?? PRESENT);
  if (plan.visitIds().some((id) => plan.changedIn(id) > searched.revision)) {
    const steps = Math.min(MOST_STEPS_TO_CATCH_UP, 100 * menus.length);
    yield* polish(arrangement, steps, new Random(seed));
  }
  return { arrangement, overtaken };
}
