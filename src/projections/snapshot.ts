import type { Commit } from "../domain/commit.ts";
import { countWhile } from "../domain/count-while.ts";
import type { ProposalId, VisitId } from "../domain/ids.ts";
import { type Placement, UNPLACED } from "../domain/placement.ts";
import type { Load } from "../domain/scheduler/load.ts";
import type { Proposal, Visit } from "../domain/visit.ts";
import type { Terms } from "./catalog.ts";
import { Plan } from "./plan.ts";
import type { SuitabilityCache } from "./suitability-cache.ts";
import type { Versions } from "./versions.ts";

export interface Lrp {
  readonly number: number;
  readonly commit: Commit;
}

export interface Index {
  readonly lrps: readonly Lrp[];
  readonly proposals: Versions<Proposal>;
  readonly visits: Versions<Visit>;
  readonly placements: Versions<Placement>;
  readonly suitabilities: SuitabilityCache;
}

/** The plan at one revision. It is a view of the index, so it costs nothing to take or to keep. */
export class Snapshot extends Plan {
  readonly revision: number;
  readonly terms: Terms | null;
  readonly lrpCount: number;
  readonly isLrp: boolean;
  readonly suitabilities: SuitabilityCache;
  private readonly index: Index;
  private knownLoad: Load | undefined;
  private knownVisitIds: readonly VisitId[] | undefined;

  constructor(index: Index, revision: number, terms: Terms | null, load?: Load) {
    super();
    this.index = index;
    this.revision = revision;
    this.terms = terms;
    this.lrpCount = countWhile(index.lrps, ({ commit }) => commit.revision <= revision);
    this.isLrp = this.lrpCount > 0 && index.lrps[this.lrpCount - 1].commit.revision === revision;
    this.suitabilities = index.suitabilities;
    this.knownLoad = load;
  }

  proposalIds(): readonly ProposalId[] {
    return this.index.proposals.keysAt(this.revision);
  }

  visitIds(): readonly VisitId[] {
    this.knownVisitIds ??= this.index.visits.keysAt(this.revision);
    return this.knownVisitIds;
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

  placedIn(id: VisitId): number {
    return this.index.placements.at(id, this.revision)?.revision ?? 0;
  }

  load(): Load {
    this.knownLoad ??= this.sumLoad();
    return this.knownLoad;
  }

  get hasLoad(): boolean {
    return this.knownLoad !== undefined;
  }
}
