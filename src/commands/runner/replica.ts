import { EventEmitter, once } from "node:events";
import { type Commit, decodeCommit, encodeCommit } from "../../domain/commit.ts";
import type { Draft } from "../../projections/draft.ts";
import { ImpossibleEvent } from "../../projections/fold-events.ts";
import { History } from "../../projections/history.ts";
import { Chain } from "../../store/chain.ts";
import {
  DamagedRecord,
  type EventLog,
  type SealedRecord,
  type StoredRecord,
} from "../../store/event-store.ts";
import type { Queue } from "./queue.ts";
import { runInSlices } from "./run-in-slices.ts";

/** The commit in the record that comes next in a chain. It throws, naming the revision, if there is none. */
export function commitAfter(chain: Chain, { revision, payload }: StoredRecord): Commit {
  const commit = decodeCommit(revision, payload);
  if (typeof commit === "string") throw new DamagedRecord(revision, commit);
  chain.check(revision, commit.follows);
  return commit;
}

/** This instance's copy of a store's history, and a way to wait for it to grow. */
export class Replica {
  readonly history = new History();
  /** Why it no longer follows the store, if it does not. */
  failure: Error | undefined;
  private readonly chain = new Chain();
  private readonly store: EventLog;
  private readonly growth = new EventEmitter().setMaxListeners(0);
  private readonly stopping = new AbortController();
  private following: Promise<void> | undefined;

  constructor(store: EventLog) {
    this.store = store;
  }

  /** The one value that vouches for the history up to a commit. Undefined if it is not stored. */
  checksumOf(commit: Commit): string | undefined {
    const isStored = this.history.commits[commit.revision - 1] === commit;
    return isStored ? this.chain.checksumAt(commit.revision) : undefined;
  }

  async catchUp(): Promise<void> {
    for await (const page of this.store.read(this.history.revision)) this.ingest(page);
  }

  /** From now until `close`, takes in what other instances append, between the queue's commands. */
  follow(queue: Queue): void {
    const takeIn = async (): Promise<void> => {
      const reached = (): number => this.history.revision;
      for await (const page of this.store.follow(reached(), this.stopping.signal, reached)) {
        await queue.run(() => this.ingest(page));
      }
    };
    this.following ??= takeIn().catch((error: Error) => {
      this.failure = error;
    });
  }

  /** Records that it holds already are passed over. */
  private ingest(records: readonly SealedRecord[]): void {
    for (const record of records) {
      if (record.revision <= this.history.revision) continue;
      const commit = commitAfter(this.chain, record);
      try {
        this.history.replay(commit);
      } catch (error) {
        throw error instanceof ImpossibleEvent
          ? new DamagedRecord(record.revision, error.message)
          : error;
      }
      this.chain.add(record.checksum, commit.follows);
    }
    this.growth.emit("grown");
  }

  /** Stores a commit, and then shows it. False if another instance took the revision first. */
  async append(commit: Commit, draft: Draft): Promise<boolean> {
    commit.follows = this.chain.end;
    const record = { revision: commit.revision, payload: await runInSlices(encodeCommit(commit)) };
    if ((await this.store.append(record)) === "conflict") return false;
    this.chain.add(this.store.checksumAt(commit.revision) as string, commit.follows);
    this.history.add(commit, draft);
    this.growth.emit("grown");
    return true;
  }

  /** Resolves once a revision is visible here, and rejects if the signal aborts or it is closed first. */
  async reach(revision: number, signal: AbortSignal): Promise<void> {
    while (this.history.revision < revision) {
      if (this.stopping.signal.aborted)
        throw new Error(`The service closed before revision ${revision}.`);
      await once(this.growth, "grown", { signal });
    }
  }

  /** Ends every wait. Waits do not listen to `stopping`: `AbortSignal.any` leaks for as long as a source lives. */
  async close(): Promise<void> {
    this.stopping.abort();
    this.growth.emit("grown");
    await this.following;
  }
}
