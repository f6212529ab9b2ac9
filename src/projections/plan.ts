import { type ProposalId, proposalOf, type VisitId } from "../domain/ids.ts";
import { branchesOf } from "../domain/links/branches.ts";
import type { LinkSet } from "../domain/links/link-set.ts";
import type { LinkSetSuitability } from "../domain/links/suitability.ts";
import { type Placement, UNPLACED } from "../domain/placement.ts";
import { mayHaveSchedule, type Task, USUAL_COST_OF_OVERFLOW } from "../domain/scheduler/task.ts";
import { Capacity } from "../domain/scheduler/weeks/capacity.ts";
import { Load } from "../domain/scheduler/weeks/load.ts";
import type { Settings } from "../domain/settings.ts";
import type { Day } from "../domain/time.ts";
import { isPending, type Proposal, type Visit } from "../domain/visit.ts";
import { finish, type Work } from "../domain/work.ts";
import type { Agenda } from "./agenda.ts";
import type { PlanSetup } from "./fold-events.ts";
import type { History } from "./history.ts";
import { type LinkSetFinder, linkSetFinder } from "./link-set-finder.ts";
import type { SuitabilityCache } from "./suitability-cache.ts";

/** A whole plan: a recorded revision, or the draft of the next. The rest is derived here. */
export abstract class Plan {
  abstract readonly revision: number;
  /** Tells this plan from every other, past, tried or in a scenario. */
  abstract readonly key: string;
  /** The plan's, or a scenario's. It may have gone on past this revision. */
  abstract readonly history: History;
  abstract readonly setup: PlanSetup | null;
  /** How many LRPs have been published up to here. */
  abstract readonly lrpCount: number;
  /** Whether this very revision was published. In a scenario that numbers no LRP. */
  abstract readonly isLrp: boolean;
  abstract readonly suitabilities: SuitabilityCache;
  /** The last revision of format 1. Up to it, a link set stood or fell as a whole. */
  abstract readonly lastOfFormat1: number;
  // Made when first needed, since start-up passes through a plan for every revision.
  protected knownBranches: WeakMap<LinkSet, readonly LinkSet[]> | undefined;
  protected linkSetsByProposal: Map<ProposalId, LinkSetFinder> | undefined;

  /** In order of first submission, which never changes, as nothing is ever deleted. */
  abstract proposalIds(): readonly ProposalId[];
  abstract visitIds(): readonly VisitId[];
  abstract proposal(id: ProposalId): Proposal | undefined;
  abstract visit(id: VisitId): Visit | undefined;
  abstract placement(id: VisitId): Placement;
  /** A visit's placement in the last LRP, if there is one. */
  abstract published(id: VisitId): Placement;
  /** The revision in which a visit's placement last changed. */
  abstract placedIn(id: VisitId): number;
  /** The last revision in which a visit or its placement changed. */
  abstract changedIn(id: VisitId): number;
  /** Not to be changed: take a copy. */
  abstract load(): Load;
  abstract agenda(): Agenda;
  /** The agenda, if it costs next to nothing. */
  abstract readonly agendaIfKnown: Agenda | undefined;

  /** For callers that hold a visit, or have otherwise seen that the plan is not empty. */
  get knownSetup(): PlanSetup {
    if (!this.setup) throw new Error("The empty plan has no settings.");
    return this.setup;
  }

  get settings(): Settings {
    return this.knownSetup.settings;
  }

  get planningDate(): Day {
    const { publishedFrom, settings } = this.knownSetup;
    return Math.max(publishedFrom ?? -Infinity, settings.horizon.firstDay);
  }

  visits(ids: readonly VisitId[] = this.visitIds()): Visit[] {
    return ids.map((id) => this.visit(id)).filter((visit) => visit !== undefined);
  }

  pendingIds(): VisitId[] {
    return this.agenda().ids.filter((id) => isPending(this.visit(id) as Visit));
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
    const proposalId = proposalOf(id);
    this.linkSetsByProposal ??= new Map();
    let find = this.linkSetsByProposal.get(proposalId);
    if (!find) {
      const proposal = this.proposal(proposalId);
      if (!proposal) return undefined;
      find = linkSetFinder(proposal, this.visits(proposal.visits));
      this.linkSetsByProposal.set(proposalId, find);
    }
    return find(id);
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
      const known = this.linkSetsByProposal?.size;
      sets.add(this.linkSetOf(id));
      if (this.linkSetsByProposal?.size !== known) yield;
    }
    return [...sets].filter((set) => set !== undefined);
  }

  suitabilityOf(set: LinkSet): Work<LinkSetSuitability> {
    return this.suitabilities.of(set, this.settings);
  }

  /** The pieces of a link set that are solved together: nearly always, the whole. */
  *branchesOf(set: LinkSet): Work<readonly LinkSet[]> {
    if (set.visits.length < 3 || this.revision <= this.lastOfFormat1) return [set];
    const branches =
      this.knownBranches?.get(set) ??
      (yield* branchesOf(set, (some) => this.mayHaveSchedule(some)));
    this.knownBranches ??= new WeakMap();
    this.knownBranches.set(set, branches);
    return branches;
  }

  /** The branches of the link sets that hold any of the visits: by default, any that is still to fly. */
  *branches(ids: readonly VisitId[] = this.pendingIds()): Work<LinkSet[]> {
    const all: LinkSet[] = [];
    for (const set of yield* this.linkSetsWithPauses(ids))
      all.push(...(yield* this.branchesOf(set)));
    return all;
  }

  /** A flown visit is in every branch, and is given the one that stands, if any does. */
  *branchOf(visit: Visit): Work<LinkSet> {
    const branches = yield* this.branchesOf(this.linkSetOfVisit(visit));
    return branches.findLast(({ visits }) => visits.includes(visit)) as LinkSet;
  }

  /** The suitability of a visit's branch, and the visit's place in it. */
  *suitabilityOfVisit(visit: Visit): Work<{ suitability: LinkSetSuitability; index: number }> {
    const branch = yield* this.branchOf(visit);
    return { suitability: yield* this.suitabilityOf(branch), index: branch.visits.indexOf(visit) };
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

  private *mayHaveSchedule(set: LinkSet): Work<boolean> {
    return yield* mayHaveSchedule(yield* this.suitabilityOf(set), this.planningDate);
  }

  protected newCapacity(): Capacity {
    return new Capacity(this.settings, this.knownSetup.capacity, this.planningDate);
  }

  protected sumLoad(): Load {
    const load = new Load(this.newCapacity());
    for (const visit of this.visits(this.agenda().ids))
      load.add(visit, visit.execution ? UNPLACED : this.placement(visit.id));
    return load;
  }
}
