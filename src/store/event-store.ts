/** One accepted command and all its events, as JSON text. Revisions count from 1, with no gaps. */
export interface StoredRecord {
  readonly revision: number;
  readonly payload: string;
}

/** The log of one plan. A store knows nothing of what its records mean. */
export interface EventStore {
  /** Where the log is, with no secret in it. */
  readonly description: string;

  /**
   * Appends a record, whole or not at all, and resolves once it is durable. If another record holds
   * that revision, nothing is written and the answer is `conflict`. If this very record holds it,
   * as after a lost reply, the answer is `appended`.
   */
  append(record: StoredRecord): Promise<"appended" | "conflict">;

  /** The records after a revision, in order and in pages, up to the end of the log. */
  read(afterRevision: number): AsyncIterable<readonly StoredRecord[]>;

  /**
   * The same, and then each new record, with no gap and no repeat, until the signal is aborted.
   * It waits out a store that is down.
   */
  follow(afterRevision: number, signal: AbortSignal): AsyncIterable<readonly StoredRecord[]>;

  /** Resolves if the store answers now. */
  ping(): Promise<void>;

  close(): Promise<void>;
}

/** The store could not be opened, read or written. The message holds no secret. */
export class StoreUnavailable extends Error {
  override readonly name = "StoreUnavailable";
}

/** A record is missing, altered or not understood. */
export class DamagedRecord extends Error {
  override readonly name = "DamagedRecord";
  readonly revision: number;

  constructor(revision: number, cause: string) {
    super(`Revision ${revision} of the store cannot be read: ${cause}`);
    this.revision = revision;
  }
}
