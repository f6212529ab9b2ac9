import type { PlanEvent, VisitEvent } from "../domain/events.ts";
import { type ProposalId, proposalOf, type VisitId } from "../domain/ids.ts";
import type { Placement } from "../domain/placement.ts";
import type { Load } from "../domain/scheduler/load.ts";
import type { Proposal, Visit } from "../domain/visit.ts";
import { foldTerms, foldVisit, ImpossibleEvent, type Terms } from "./catalog.ts";
import { Plan } from "./plan.ts";
import type { SuitabilityCache } from "./suitability-cache.ts";

/** The next revision in the making: some events laid over a plan, which they leave untouched. */
export class Draft extends Plan {
  readonly base: Plan;
  readonly revision: number;
  readonly suitabilities: SuitabilityCache;
  readonly events: PlanEvent[] = [];
  terms: Terms | null;
  lrpCount: number;
  readonly changedProposals = new Map<ProposalId, Proposal & { visits: VisitId[] }>();
  readonly changedVisits = new Map<VisitId, Visit>();
  readonly changedPlacements = new Map<VisitId, Placement>();
  private knownLoad: Load | undefined;

  constructor(base: Plan) {
    super();
    this.base = base;
    this.revision = base.revision + 1;
    this.suitabilities = base.suitabilities;
    this.terms = base.terms;
    this.lrpCount = base.lrpCount;
  }

  get isLrp(): boolean {
    return this.events.length === 0 ? this.base.isLrp : this.lrpCount > this.base.lrpCount;
  }

  apply(event: PlanEvent): void {
    this.events.push(event);
    this.knownLoad = undefined;
    switch (event.type) {
      case "SettingsChanged":
      case "CapacitySet":
      case "PlanningDateAdvanced":
        this.terms = foldTerms(this.terms, event, this.revision);
        break;
      case "LrpPublished":
        this.lrpCount = event.number;
        break;
      case "ProposalSubmitted": {
        const { proposal: id, title, priority } = event;
        this.changedProposals.set(id, {
          id,
          title,
          priority,
          visits: [...(this.proposal(id)?.visits ?? [])],
        });
        break;
      }
      case "WindowMoved":
        this.changedPlacements.set(event.move.visit, event.move.after);
        break;
      default:
        this.applyToVisit(event);
    }
  }

  private applyToVisit(event: VisitEvent): void {
    const proposalId = proposalOf(event.visit);
    const before = this.visit(event.visit);
    this.changedVisits.set(event.visit, foldVisit(before, event));
    this.linkSetsByProposal.delete(proposalId);
    if (before) return;

    const proposal = this.proposal(proposalId);
    if (!proposal) throw new ImpossibleEvent(`${event.visit} comes before its proposal.`);
    const changed = this.changedProposals.get(proposalId) ?? {
      ...proposal,
      visits: [...proposal.visits],
    };
    changed.visits.push(event.visit);
    this.changedProposals.set(proposalId, changed);
  }

  proposalIds(): readonly ProposalId[] {
    return [
      ...this.base.proposalIds(),
      ...[...this.changedProposals.keys()].filter((id) => !this.base.proposal(id)),
    ];
  }

  visitIds(): readonly VisitId[] {
    return [
      ...this.base.visitIds(),
      ...[...this.changedVisits.keys()].filter((id) => !this.base.visit(id)),
    ];
  }

  proposal(id: ProposalId): Proposal | undefined {
    return this.changedProposals.get(id) ?? this.base.proposal(id);
  }

  visit(id: VisitId): Visit | undefined {
    return this.changedVisits.get(id) ?? this.base.visit(id);
  }

  placement(id: VisitId): Placement {
    return this.changedPlacements.get(id) ?? this.base.placement(id);
  }

  placedIn(id: VisitId): number {
    return this.changedPlacements.has(id) ? this.revision : this.base.placedIn(id);
  }

  /** Unless the terms have changed, this costs only what the changed visits do. */
  load(): Load {
    this.knownLoad ??= this.terms === this.base.terms ? this.adjustedLoad() : this.sumLoad();
    return this.knownLoad;
  }

  /** Takes a load that was kept up while the moves were worked out. */
  adoptLoad(load: Load): void {
    this.knownLoad = load;
  }

  /** The load, if it has been worked out already. */
  get loadIfKnown(): Load | undefined {
    return this.knownLoad;
  }

  private adjustedLoad(): Load {
    const load = this.base.load().copy();
    for (const id of new Set([...this.changedVisits.keys(), ...this.changedPlacements.keys()])) {
      const [before, after] = [this.base.visit(id), this.visit(id)];
      if (before) load.add(before, this.base.placement(id), -1);
      if (after) load.add(after, this.placement(id));
    }
    return load;
  }
}
