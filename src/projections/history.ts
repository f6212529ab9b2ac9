import { LRUCache } from "lru-cache";
import type { Commit } from "../domain/commit.ts";
import { countWhile } from "../domain/count-while.ts";
import type { VisitId } from "../domain/ids.ts";
import type { Move } from "../domain/move.ts";
import { samePlacement } from "../domain/placement.ts";
import { Draft } from "./draft.ts";
import type { PlanSetup } from "./fold-events.ts";
import { type Index, type Lrp, Snapshot } from "./snapshot.ts";
import { SuitabilityCache } from "./suitability-cache.ts";
import { Versions } from "./versions.ts";

export interface RecordedMove {
  /** Counts all the plan's moves from 0. */
  readonly serial: number;
  readonly move: Move;
  readonly commit: Commit;
}

const SNAPSHOTS_KEPT = 16;

/** The moves in a commit, numbered from a serial. */
export function movesIn(commit: Commit, firstSerial: number): RecordedMove[] {
  const moves: RecordedMove[] = [];
  for (const event of commit.events) {
    if (event.type === "WindowMoved")
      moves.push({ serial: firstSerial + moves.length, move: event.move, commit });
  }
  return moves;
}

/** The moves of a list, oldest first, that came after one revision and up to another. */
export const movesBetween = (
  moves: readonly RecordedMove[],
  after: number,
  upTo: number,
): RecordedMove[] =>
  moves.slice(
    countWhile(moves, ({ commit }) => commit.revision <= after),
    countWhile(moves, ({ commit }) => commit.revision <= upTo),
  );

/** Where a scenario's history leaves the plan's. */
export interface Departure {
  readonly history: History;
  readonly revision: number;
  readonly scenario: string;
  /** Tells it from others of that name, and from itself before it was brought up to date. */
  readonly key: string;
}

const scenarioOfCommit = new WeakMap<Commit, History>();

/**
 * Every revision of the plan, or of a scenario, which shares the plan's up to some revision. It folds
 * recorded moves, and never runs the scheduler.
 */
export class History {
  readonly departure: Departure | undefined;
  /** `commits[n]` made revision n + 1. */
  readonly commits: Commit[];
  readonly moves: RecordedMove[];
  readonly lrps: Lrp[];
  /** The commit that applied each scenario, by the scenario's id. */
  readonly appliedScenarios = new Map<number, Commit>();
  present: Snapshot;
  private readonly index: Index;
  private readonly setup: (PlanSetup | null)[];
  private readonly movesByVisit = new Map<VisitId, RecordedMove[]>();
  private readonly byIdempotencyKey = new Map<string, Commit>();
  private readonly snapshots = new LRUCache<number, Snapshot>({ max: SNAPSHOTS_KEPT });

  constructor(departure?: Departure) {
    const { history: plan, revision = 0 } = departure ?? {};
    const start = plan?.at(revision);
    this.departure = departure;
    this.commits = plan?.commits.slice(0, revision) ?? [];
    this.moves = movesBetween(plan?.moves ?? [], 0, revision);
    this.lrps = plan?.lrps.slice(0, start?.lrpCount) ?? [];
    this.setup = plan?.setup.slice(0, revision + 1) ?? [null];
    this.index = {
      history: this,
      published: plan?.index.published.filter((each) => each <= revision) ?? [],
      lastOfFormat1: start?.lastOfFormat1 ?? 0,
      proposals: new Versions(plan?.index.proposals, revision),
      visits: new Versions(plan?.index.visits, revision),
      placements: new Versions(plan?.index.placements, revision),
      suitabilities: plan?.index.suitabilities ?? new SuitabilityCache(),
    };
    const load = start?.hasLoad ? start.load() : undefined;
    this.present = new Snapshot(this.index, revision, this.setup[revision], load);
  }

  /** The history that a commit was made in: a scenario's, or else this one, which is the plan's. */
  of(commit: Commit): History {
    return scenarioOfCommit.get(commit) ?? this.departure?.history ?? this;
  }

  get revision(): number {
    return this.present.revision;
  }

  /** Adds a commit that was read from the store. */
  replay(commit: Commit): void {
    const draft = new Draft(this.present);
    for (const event of commit.events) draft.apply(event);
    if (this.present.hasLoad && draft.setup === this.present.setup) draft.load();
    this.add(commit, draft);
  }

  /** Adds a commit whose events the draft holds. Readers see all of it at once. */
  add(commit: Commit, draft: Draft): void {
    const { revision } = commit;
    const { proposals, visits, placements } = this.index;
    for (const [id, proposal] of draft.changedProposals) proposals.set(id, revision, proposal);
    for (const [id, visit] of draft.changedVisits) visits.set(id, revision, visit);
    for (const recorded of movesIn(commit, this.moves.length)) {
      const { visit, before, after } = recorded.move;
      // Sharing the one object saves a copy of every window that was ever held.
      const held = placements.at(visit, revision)?.value;
      if (held && samePlacement(held, before)) recorded.move.before = held;
      placements.set(visit, revision, after);
      this.moves.push(recorded);
      const ofVisit = this.movesByVisit.get(visit);
      if (ofVisit) ofVisit.push(recorded);
      else this.movesByVisit.set(visit, [recorded]);
    }
    if (draft.lrpCount > this.lrps.length) this.lrps.push({ number: draft.lrpCount, commit });
    if (this.departure) scenarioOfCommit.set(commit, this);
    if (draft.isLrp) this.index.published.push(revision);
    if (commit.idempotency) this.byIdempotencyKey.set(commit.idempotency.key, commit);
    if (commit.scenario) this.appliedScenarios.set(commit.scenario.id, commit);
    if (commit.format === 1) this.index.lastOfFormat1 = revision;
    this.commits.push(commit);
    this.setup.push(draft.setup);
    this.present = new Snapshot(this.index, revision, draft.setup, draft.loadIfKnown);
    this.present.agendaIfKnown = draft.agendaIfKnown;
  }

  /** The plan at a revision from 0 to the present. */
  at(revision: number): Snapshot {
    if (revision === this.revision) return this.present;
    let snapshot = this.snapshots.get(revision);
    if (!snapshot) {
      snapshot = new Snapshot(this.index, revision, this.setup[revision]);
      this.snapshots.set(revision, snapshot);
    }
    return snapshot;
  }

  movesOf(visit: VisitId): readonly RecordedMove[] {
    const own = this.movesByVisit.get(visit) ?? [];
    const { departure } = this;
    if (!departure) return own;
    return [...movesBetween(departure.history.movesOf(visit), 0, departure.revision), ...own];
  }

  commitWithKey(key: string): Commit | undefined {
    return this.byIdempotencyKey.get(key);
  }
}
