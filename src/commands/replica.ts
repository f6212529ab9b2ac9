import { EventEmitter, once } from "node:events";
import { type Commit, decodeCommit } from "../domain/commit.ts";
import { ImpossibleEvent } from "../projections/catalog.ts";
import type { Draft } from "../projections/draft.ts";
import { History } from "../projections/history.ts";
import { DamagedRecord, type EventStore, type StoredRecord } from "../store/event-store.ts";

/** The commit in a record. It throws, naming the revision, if there is none. */
export function commitOf({ revision, payload }: StoredRecord): Commit {
  const commit = decodeCommit(revision, payload);
  if (typeof commit === "string") throw new DamagedRecord(revision, commit);
  return commit;
}

/** This instance's copy of a store's history, and a way to wait for it to grow. */
export class Replica {
  readonly history = new History();
  private readonly store: EventStore;
  private readonly growth = new EventEmitter().setMaxListeners(0);
  private isClosed = false;

  constructor(store: EventStore) {
    this.store = store;
  }

  async catchUp(): Promise<void> {
    for await (const page of this.store.read(this.history.revision)) this.ingest(page);
  }

  /** Records that it holds already are passed over. */
  ingest(records: readonly StoredRecord[]): void {
    for (const record of records) {
      if (record.revision <= this.history.revision) continue;
      try {
        this.history.replay(commitOf(record));
      } catch (error) {
        throw error instanceof ImpossibleEvent
          ? new DamagedRecord(record.revision, error.message)
          : error;
      }
    }
    this.growth.emit("grown");
  }

  /** Adds a commit that this instance has just appended. */
  add(commit: Commit, draft: Draft): void {
    this.history.add(commit, draft);
    this.growth.emit("grown");
  }

  /** Resolves once a revision is visible here, and rejects if the signal aborts or it is closed first. */
  async reach(revision: number, signal: AbortSignal): Promise<void> {
    while (this.history.revision < revision) {
      if (this.isClosed) throw new Error(`The service closed before revision ${revision}.`);
      await once(this.growth, "grown", { signal });
    }
  }

  /** Ends every wait. It is no signal: `AbortSignal.any` leaks for as long as a source lives. */
  close(): void {
    this.isClosed = true;
    this.growth.emit("grown");
  }
}
