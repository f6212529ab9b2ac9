import { LRUCache } from "lru-cache";
import type { Commit } from "../domain/commit.ts";
import { countWhile } from "../domain/count-while.ts";
import type { VisitId } from "../domain/ids.ts";
import type { Move } from "../domain/move.ts";
import { samePlacement } from "../domain/placement.ts";
import type { Terms } from "./catalog.ts";
import { Draft } from "./draft.ts";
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

/** Every revision of one plan. It folds recorded moves, and never runs the scheduler. */
export class History {
  /** `commits[n]` made revision n + 1. */
  readonly commits: Commit[] = [];
  readonly moves: RecordedMove[] = [];
  readonly lrps: Lrp[] = [];
  present: Snapshot;
  private readonly index: Index = {
    lrps: this.lrps,
    proposals: new Versions(),
    visits: new Versions(),
    placements: new Versions(),
    suitabilities: new SuitabilityCache(),
  };
  private readonly terms: (Terms | null)[] = [null];
  private readonly movesByVisit = new Map<VisitId, RecordedMove[]>();
  private readonly byIdempotencyKey = new Map<string, Commit>();
  private readonly snapshots = new LRUCache<number, Snapshot>({ max: SNAPSHOTS_KEPT });

  constructor() {
    this.present = new Snapshot(this.index, 0, null);
  }

  get revision(): number {
    return this.present.revision;
  }

  /** Adds a commit that was read from the store. */
  replay(commit: Commit): void {
    const draft = new Draft(this.present);
    for (const event of commit.events) draft.apply(event);
    if (this.present.hasLoad && draft.terms === this.present.terms) draft.load();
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
    if (commit.idempotency) this.byIdempotencyKey.set(commit.idempotency.key, commit);
    this.commits.push(commit);
    this.terms.push(draft.terms);
    this.present = new Snapshot(this.index, revision, draft.terms, draft.loadIfKnown);
  }

  /** The plan at a revision from 0 to the present. */
  at(revision: number): Snapshot {
    if (revision === this.revision) return this.present;
    let snapshot = this.snapshots.get(revision);
    if (!snapshot) {
      snapshot = new Snapshot(this.index, revision, this.terms[revision]);
      this.snapshots.set(revision, snapshot);
    }
    return snapshot;
  }

  /** The last revision made at or before a time, in milliseconds since 1970. */
  revisionAt(time: number): number {
    return countWhile(this.commits, ({ at }) => at <= time);
  }

  movesOf(visit: VisitId): readonly RecordedMove[] {
    return this.movesByVisit.get(visit) ?? [];
  }

  commitWithKey(key: string): Commit | undefined {
    return this.byIdempotencyKey.get(key);
  }
}
