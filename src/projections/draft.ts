import { randomUUID } from "node:crypto";
import type { PlanEvent, VisitEvent } from "../domain/events.ts";
import { type ProposalId, proposalOf, type VisitId } from "../domain/ids.ts";
import type { Placement } from "../domain/placement.ts";
import { Load } from "../domain/scheduler/weeks/load.ts";
import type { Proposal, Visit } from "../domain/visit.ts";
import { Agenda } from "./agenda.ts";
import { foldSetup, foldVisit, ImpossibleEvent, type PlanSetup } from "./fold-events.ts";
import type { History } from "./history.ts";
import { Plan } from "./plan.ts";
import type { SuitabilityCache } from "./suitability-cache.ts";

/** The next revision in the making: some events laid over a plan, which they leave untouched. */
export class Draft extends Plan {
  readonly base: Plan;
  readonly revision: number;
  readonly suitabilities: SuitabilityCache;
  readonly events: PlanEvent[] = [];
  setup: PlanSetup | null;
  lrpCount: number;
  /** Whether missed windows are to be planned again, and overfull weeks relieved. */
  isPublishing = false;
  readonly changedProposals = new Map<ProposalId, Proposal & { visits: VisitId[] }>();
  readonly changedVisits = new Map<VisitId, Visit>();
  readonly changedPlacements = new Map<VisitId, Placement>();
  private knownKey: string | undefined;
  private knownLoad: Load | undefined;

  constructor(base: Plan) {
    super();
    this.base = base;
    this.revision = base.revision + 1;
    this.suitabilities = base.suitabilities;
    this.setup = base.setup;
    this.lrpCount = base.lrpCount;
  }

  get key(): string {
    this.knownKey ??= `${this.base.key}+${randomUUID()}`;
    return this.knownKey;
  }

  get isLrp(): boolean {
    if (this.events.length === 0) return this.base.isLrp;
    return this.history.departure ? this.isPublishing : this.lrpCount > this.base.lrpCount;
  }

  get history(): History {
    return this.base.history;
  }

  apply(event: PlanEvent): void {
    this.events.push(event);
    this.knownLoad = undefined;
    switch (event.type) {
      case "SettingsChanged":
      case "ElementSetsAdded":
      case "CapacitySet":
      case "PlanningDateAdvanced":
        this.setup = foldSetup(this.setup, event, this.revision);
        this.knownBranches = undefined;
        break;
      case "LrpPublished":
        this.lrpCount = event.number;
        this.isPublishing = true;
        break;
      case "PlanRepaired":
        this.isPublishing = true;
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
    this.changedVisits.set(event.visit, foldVisit(before, event, this.revision));
    this.linkSetsByProposal?.delete(proposalId);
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

  agenda(): Agenda {
    return this.base.agenda().carriedOn(this.base, this, this.changedIds()) ?? Agenda.of(this);
  }

  get agendaIfKnown(): Agenda | undefined {
    return this.base.agendaIfKnown?.carriedOn(this.base, this, this.changedIds());
  }

  /** The visits that the planning date can matter to. Those that lack a window are always among them. */
  overtaken(): Visit[] {
    return this.visits(this.agenda().overtaken(this.base.planningDate, this.planningDate));
  }

  private changedIds(): VisitId[] {
    return [...new Set([...this.changedVisits.keys(), ...this.changedPlacements.keys()])];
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

  published(id: VisitId): Placement {
    return this.base.published(id);
  }

  placedIn(id: VisitId): number {
    return this.changedPlacements.has(id) ? this.revision : this.base.placedIn(id);
  }

  changedIn(id: VisitId): number {
    return this.changedVisits.has(id) || this.changedPlacements.has(id)
      ? this.revision
      : this.base.changedIn(id);
  }

  get lastOfFormat1(): number {
    return this.base.lastOfFormat1;
  }

  /** Unless the settings or the capacity have changed, this starts from the base's load. */
  load(): Load {
    const [now, old] = [this.setup, this.base.setup];
    const isAlike = now?.settings === old?.settings && now?.capacity === old?.capacity;
    this.knownLoad ??= isAlike ? this.atPlanningDate(this.adjustedLoad()) : this.sumLoad();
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

  private atPlanningDate(load: Load): Load {
    if (this.base.planningDate === this.planningDate) return load;
    const passed = this.overtaken();
    const placements = passed.map(({ id }) => this.placement(id));
    load.addAll(passed, placements, -1);
    const later = new Load(this.newCapacity(), load);
    later.addAll(passed, placements);
    return later;
  }

  private adjustedLoad(): Load {
    const load = this.base.load().copy();
    for (const id of this.changedIds()) {
      const [before, after] = [this.base.visit(id), this.visit(id)];
      if (before) load.add(before, this.base.placement(id), -1);
      if (after) load.add(after, this.placement(id));
    }
    return load;
  }
}
