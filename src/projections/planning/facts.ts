import type { VisitId } from "../../domain/ids.ts";
import { isPending } from "../../domain/visit.ts";
import type { Draft } from "../draft.ts";
import type { Fact } from "./fact.ts";
import { passingOf, secondChanceOf, settingsFacts } from "./plan-facts.ts";
import { factsBetween, submissionOf } from "./visit-facts.ts";

/** All the facts of a draft that has no moves yet. */
export class Facts {
  readonly planWide: readonly Fact[];
  /** Whether the planning date was advanced, which is a fact for each visit that it can matter to. */
  readonly hasTimePassed: boolean;
  /** The visits whose link sets must be planned again. */
  readonly touched: readonly VisitId[];
  private readonly byVisit = new Map<VisitId, readonly Fact[]>();

  constructor(draft: Draft) {
    const { base, events, isPublishing } = draft;
    this.planWide = settingsFacts(draft);
    this.hasTimePassed = isPublishing && draft.planningDate > base.planningDate;
    for (const visit of isPublishing ? draft.overtaken().filter(isPending) : []) {
      const passing = this.hasTimePassed ? passingOf(draft, visit) : undefined;
      const fact = passing ?? (draft.lastOfFormat1 > 0 ? secondChanceOf(draft, visit) : undefined);
      if (fact) this.byVisit.set(visit.id, [fact]);
    }

    const removedOnRequest = new Set(
      events.flatMap((event) =>
        event.type === "ConstraintRemoved" && event.requested ? event.constraint.id : [],
      ),
    );
    for (const [id, visit] of draft.changedVisits) {
      const { observatory } = draft.settings;
      const before = base.visit(id);
      const facts = before
        ? factsBetween(before, visit, removedOnRequest, observatory)
        : [submissionOf(visit, observatory)];
      if (facts.length > 0) this.byVisit.set(id, [...facts, ...this.of(id)]);
    }
    const everywhere = this.planWide.length > 0 ? draft.pendingIds() : [];
    this.touched = [...new Set([...everywhere, ...this.byVisit.keys()])];
  }

  of(visit: VisitId): readonly Fact[] {
    return this.byVisit.get(visit) ?? [];
  }
}
