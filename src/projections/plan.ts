import { type ProposalId, proposalOf, type VisitId } from "../domain/ids.ts";
import { type LinkSet, linkSetsOf } from "../domain/links/link-set.ts";
import type { LinkSetSuitability } from "../domain/links/suitability.ts";
import type { Placement } from "../domain/placement.ts";
import { Capacity } from "../domain/scheduler/capacity.ts";
import { Load } from "../domain/scheduler/load.ts";
import { type Task, USUAL_COST_OF_OVERFLOW } from "../domain/scheduler/task.ts";
import type { Settings } from "../domain/settings.ts";
import type { Day } from "../domain/time.ts";
import type { Proposal, Visit } from "../domain/visit.ts";
import { finish, type Work } from "../domain/work.ts";
import type { Terms } from "./catalog.ts";
import type { SuitabilityCache } from "./suitability-cache.ts";

/** A whole plan: a recorded revision, or the draft of the next. The rest is derived here. */
export abstract class Plan {
  abstract readonly revision: number;
  abstract readonly terms: Terms | null;
  /** How many LRPs have been published up to here. */
  abstract readonly lrpCount: number;
  /** Whether this very revision was published as an LRP. */
  abstract readonly isLrp: boolean;
  abstract readonly suitabilities: SuitabilityCache;
  protected readonly linkSetsByProposal = new Map<ProposalId, Map<VisitId, LinkSet>>();

  /** In order of first submission, which never changes, as nothing is ever deleted. */
  abstract proposalIds(): readonly ProposalId[];
  abstract visitIds(): readonly VisitId[];
  abstract proposal(id: ProposalId): Proposal | undefined;
  abstract visit(id: VisitId): Visit | undefined;
  abstract placement(id: VisitId): Placement;
  /** The revision in which a visit's placement last changed. */
  abstract placedIn(id: VisitId): number;
  /** Not to be changed: take a copy. */
  abstract load(): Load;

  /** For callers that hold a visit, or have otherwise seen that the plan is not empty. */
  get knownTerms(): Terms {
    if (!this.terms) throw new Error("The empty plan has no settings.");
    return this.terms;
  }

  get settings(): Settings {
    return this.knownTerms.settings;
  }

  get planningDate(): Day {
    const { publishedFrom, settings } = this.knownTerms;
    return Math.max(publishedFrom ?? -Infinity, settings.horizon.firstDay);
  }

  visits(ids: readonly VisitId[] = this.visitIds()): Visit[] {
    return ids.map((id) => this.visit(id)).filter((visit) => visit !== undefined);
  }

  proposals(): Proposal[] {
    return this.proposalIds()
      .map((id) => this.proposal(id))
      .filter((proposal) => proposal !== undefined);
  }

  placements({ visits }: LinkSet): Placement[] {
    return visits.map(({ id }) => this.placement(id));
  }

  linkSetOf(id: VisitId): LinkSet | undefined {
    const proposal = proposalOf(id);
    let byVisit = this.linkSetsByProposal.get(proposal);
    if (!byVisit) {
      byVisit = new Map();
      for (const set of linkSetsOf(this.visits(this.proposal(proposal)?.visits ?? []))) {
        for (const visit of set.visits) byVisit.set(visit.id, set);
      }
      this.linkSetsByProposal.set(proposal, byVisit);
    }
    return byVisit.get(id);
  }

  /** A visit of this plan always has a link set and a proposal. */
  linkSetOfVisit(visit: Visit): LinkSet {
    return this.linkSetOf(visit.id) as LinkSet;
  }

  proposalOfVisit(visit: Visit): Proposal {
    return this.proposal(proposalOf(visit.id)) as Proposal;
  }

  /** The link sets that hold any of the visits, each once. */
  linkSets(ids: readonly VisitId[] = this.visitIds()): LinkSet[] {
    return finish(this.linkSetsWithPauses(ids));
  }

  *linkSetsWithPauses(ids: readonly VisitId[] = this.visitIds()): Work<LinkSet[]> {
    const sets = new Set<LinkSet | undefined>();
    for (const id of ids) {
      const known = this.linkSetsByProposal.size;
      sets.add(this.linkSetOf(id));
      if (this.linkSetsByProposal.size > known) yield;
    }
    return [...sets].filter((set) => set !== undefined);
  }

  suitabilityOf(set: LinkSet): Work<LinkSetSuitability> {
    return this.suitabilities.of(set, this.settings);
  }

  /** The suitability of a visit's link set, and the visit's place in it. */
  *suitabilityOfVisit(visit: Visit): Work<{ suitability: LinkSetSuitability; index: number }> {
    const set = this.linkSetOfVisit(visit);
    return { suitability: yield* this.suitabilityOf(set), index: set.visits.indexOf(visit) };
  }

  priorityOf(visit: VisitId): number {
    return this.proposal(proposalOf(visit))?.priority ?? 0;
  }

  /** What the scheduler needs to place a link set. `load` is that of everything else. */
  taskOf(suitability: LinkSetSuitability, load: Load, previous: readonly Placement[]): Task {
    const priority = this.priorityOf(suitability.problem.visits[0].id);
    return {
      suitability,
      settings: this.settings,
      priority,
      load,
      previous,
      costOfOverflow: USUAL_COST_OF_OVERFLOW,
    };
  }

  protected sumLoad(): Load {
    const load = new Load(new Capacity(this.settings, this.knownTerms.capacity, this.planningDate));
    for (const visit of this.visits()) load.add(visit, this.placement(visit.id));
    return load;
  }
}
