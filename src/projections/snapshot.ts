import type { Commit } from "../domain/commit.ts";
import { countWhile } from "../domain/count-while.ts";
import type { ProposalId, VisitId } from "../domain/ids.ts";
import { type Placement, UNPLACED } from "../domain/placement.ts";
import type { Load } from "../domain/scheduler/weeks/load.ts";
import type { Proposal, Visit } from "../domain/visit.ts";
import { Agenda } from "./agenda.ts";
import type { PlanSetup } from "./fold-events.ts";
import type { History } from "./history.ts";
import { Plan } from "./plan.ts";
import type { SuitabilityCache } from "./suitability-cache.ts";
import type { Versions } from "./versions.ts";

export interface Lrp {
  readonly number: number;
  readonly commit: Commit;
}

export interface Index {
  readonly history: History;
  /** The revisions that were published, in order. In a scenario these number no LRP. */
  readonly published: number[];
  lastOfFormat1: number;
  readonly proposals: Versions<Proposal>;
  readonly visits: Versions<Visit>;
  readonly placements: Versions<Placement>;
  readonly suitabilities: SuitabilityCache;
}

/** The plan at one revision. It is a view of the index, so it costs nothing to take or to keep. */
export class Snapshot extends Plan {
  readonly revision: number;
  readonly setup: PlanSetup | null;
  readonly lrpCount: number;
  readonly isLrp: boolean;
  readonly suitabilities: SuitabilityCache;
  agendaIfKnown: Agenda | undefined;
  private readonly index: Index;
  private readonly lastPublished: number | undefined;
  private knownLoad: Load | undefined;
  private knownVisitIds: readonly VisitId[] | undefined;

  constructor(index: Index, revision: number, setup: PlanSetup | null, load?: Load) {
    super();
    this.index = index;
    this.revision = revision;
    this.setup = setup;
    this.lrpCount = countWhile(index.history.lrps, ({ commit }) => commit.revision <= revision);
    this.lastPublished =
      index.published[countWhile(index.published, (each) => each <= revision) - 1];
    this.isLrp = this.lastPublished === revision;
    this.suitabilities = index.suitabilities;
    this.knownLoad = load;
  }

  get key(): string {
    const { departure } = this.history;
    return departure ? `${departure.key}:${this.revision}` : String(this.revision);
  }

  get history(): History {
    return this.index.history;
  }

  proposalIds(): readonly ProposalId[] {
    return this.index.proposals.keysAt(this.revision);
  }

  visitIds(): readonly VisitId[] {
    this.knownVisitIds ??= this.index.visits.keysAt(this.revision);
    return this.knownVisitIds;
  }

  agenda(): Agenda {
    this.agendaIfKnown ??= Agenda.of(this);
    return this.agendaIfKnown;
  }

  proposal(id: ProposalId): Proposal | undefined {
    return this.index.proposals.at(id, this.revision)?.value;
  }

  visit(id: VisitId): Visit | undefined {
    return this.index.visits.at(id, this.revision)?.value;
  }

  placement(id: VisitId): Placement {
    return this.index.placements.at(id, this.revision)?.value ?? UNPLACED;
  }

  published(id: VisitId): Placement {
    return this.index.placements.at(id, this.lastPublished ?? 0)?.value ?? UNPLACED;
  }

  placedIn(id: VisitId): number {
    return this.index.placements.at(id, this.revision)?.revision ?? 0;
  }

  changedIn(id: VisitId): number {
    return Math.max(this.placedIn(id), this.index.visits.at(id, this.revision)?.revision ?? 0);
  }

  get lastOfFormat1(): number {
    return Math.min(this.revision, this.index.lastOfFormat1);
  }

  load(): Load {
    this.knownLoad ??= this.sumLoad();
    return this.knownLoad;
  }

  get hasLoad(): boolean {
    return this.knownLoad !== undefined;
  }
}
