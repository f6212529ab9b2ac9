// Gives a draft the windows that were reviewed in a scenario, in place of the scheduler's own choice.
import { isDeepStrictEqual } from "node:util";
import type { VisitId } from "../../domain/ids.ts";
import { fromDay, intersect } from "../../domain/intervals.ts";
import type { LinkSet } from "../../domain/links/link-set.ts";
import type { LinkSetSuitability } from "../../domain/links/suitability.ts";
import type { Move } from "../../domain/move.ts";
import { needsWindow, type Placement, samePlacement } from "../../domain/placement.ts";
import type { Warning } from "../../domain/problems.ts";
import type { Visit } from "../../domain/visit.ts";
import type { Work } from "../../domain/work.ts";
import type { Draft } from "../draft.ts";
import { movesBetween } from "../history.ts";
import type { Plan } from "../plan.ts";
import { Facts } from "../planning/facts.ts";
import { recordMoves } from "../planning/plan-windows.ts";
import { Replanning } from "../planning/replanning.ts";
import type { Wishes } from "../planning/wishes.ts";

/** For a draft that has the very facts of the reviewed plan. */
class Copying extends Replanning {
  private readonly reviewed: Plan;

  constructor(draft: Draft, reviewed: Plan) {
    super(draft, new Facts(draft));
    this.reviewed = reviewed;
  }

  protected override *place(set: LinkSet): Work<Placement[]> {
    yield;
    return this.reviewed.placements(set);
  }
}

/** For a draft on a plan that has moved on. A window that the scenario left alone is the plan's to give. */
class Preferring extends Replanning {
  private readonly reviewed: Plan;

  constructor(draft: Draft, reviewed: Plan) {
    super(draft, new Facts(draft));
    this.reviewed = reviewed;
  }

  protected override wishes(suitability: LinkSetSuitability): Wishes {
    const usual = super.wishes(suitability);
    const insisted = new Set(usual.insisted);
    const previous = suitability.problem.visits.map((visit, i) => {
      const wished = this.reviewed.placement(visit.id);
      const usable = intersect(wished.windows, suitability.times[i]);
      if (!this.isReviewed(visit) || fromDay(usable, this.draft.planningDate).length === 0)
        return usual.previous[i];
      if (!samePlacement(wished, this.draft.placement(visit.id))) insisted.add(i);
      return wished;
    });
    return { previous, insisted };
  }

  /** A pin that was set in the plan meanwhile outranks what was reviewed. */
  private isReviewed(visit: Visit): boolean {
    const { reviewed } = this;
    return (
      needsWindow(visit) &&
      reviewed.placedIn(visit.id) > (reviewed.history.departure?.revision ?? 0) &&
      (!visit.pin || isDeepStrictEqual(visit.pin, reviewed.visit(visit.id)?.pin))
    );
  }
}

export interface Review {
  /** The scenario before the commands whose events the draft holds, and after them. */
  readonly from: Plan;
  readonly to: Plan;
  /** Puts a move in the scenario's words. */
  retell(move: Move): Move;
}

function* adopt(replanning: Replanning, { from, to, retell }: Review): Work<Warning[]> {
  const moves = movesBetween(to.history.moves, from.revision, to.revision);
  const moved = new Set<VisitId>(moves.map(({ move }) => move.visit));
  yield* replanning.replanTouched([...moved]);
  return yield* recordMoves(replanning, retell);
}

/** Adds the moves that lead to exactly the reviewed windows. */
export const copyWindows = (draft: Draft, review: Review): Work<Warning[]> =>
  adopt(new Copying(draft, review.to), review);

/** Adds the moves that the draft's events cause, and keeps each reviewed window that is still valid. */
export const preferWindows = (draft: Draft, review: Review): Work<Warning[]> =>
  adopt(new Preferring(draft, review.to), review);
