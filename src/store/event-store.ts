export const LOG_NAMES = ["plan", "scenarios"] as const;
export type LogName = (typeof LOG_NAMES)[number];

/** One accepted command and all its events, as JSON text. Revisions count from 1, with no gaps. */
export interface StoredRecord {
  readonly revision: number;
  readonly payload: string;
}

export interface SealedRecord extends StoredRecord {
  readonly checksum: string;
}

/**
 * A log that knows nothing of what its records mean. It remembers the records that it has given or
 * taken, and once the database lacks one of them every call throws `StoreForked`.
 */
export interface EventLog {
  /** Where the log is, with no secret in it. */
  readonly description: string;

  /**
   * Appends a record, whole or not at all, and resolves once it is durable. If another record holds
   * that revision, nothing is written and the answer is `conflict`. If this very record holds it,
   * as after a lost reply, the answer is `appended`.
   */
  append(record: StoredRecord): Promise<"appended" | "conflict">;

  /** The checksum of a record that it has given or taken, with all those before it. */
  checksumAt(revision: number): string | undefined;

  /** The records after a revision, checked, in order and in pages, up to the end of the log. */
  read(afterRevision: number): AsyncIterable<readonly SealedRecord[]>;

  /**
   * The same, and then each new record, with no gap and no repeat, until the signal is aborted.
   * It waits out a store that is down. A follower that also appends says with `reached` how far it
   * has got, and is spared reading its own records.
   */
  follow(
    afterRevision: number,
    signal: AbortSignal,
    reached?: () => number,
  ): AsyncIterable<readonly SealedRecord[]>;
}

/** The log of one plan, and what is kept with it. */
export interface EventStore extends EventLog {
  /** A second log, with revisions of its own. */
  readonly scenarios: EventLog;

  /** Resolves if the database is found to lack a record that was held, once those are saved. */
  readonly forked: Promise<StoreForked>;

  /** Resolves if the store would take an append now, with a sentence for each lesser trouble. */
  ping(): Promise<readonly string[]>;

  close(): Promise<void>;
}

/** The store could not be opened, read or written. The message holds no secret. */
export class StoreUnavailable extends Error {
  override readonly name: string = "StoreUnavailable";
}

/** The store answers, but takes no appends. */
export class StoreReadOnly extends StoreUnavailable {
  override readonly name = "StoreReadOnly";
}

/** Revisions that an instance holds and its store lacks. */
export interface Loss {
  readonly log: LogName;
  readonly first: number;
  readonly last: number;
}

/** The history that this instance holds is no longer the store's. Waiting does not mend it. */
export class StoreForked extends StoreUnavailable {
  override readonly name = "StoreForked";
  /** Undefined if the store could not be asked. */
  readonly losses: readonly Loss[] | undefined;
  /** A backup of all that was held. Undefined if none could be written. */
  readonly rescueFile: string | undefined;

  constructor(message: string, losses?: readonly Loss[], rescueFile?: string) {
    super(message);
    this.losses = losses;
    this.rescueFile = rescueFile;
  }
}

/** A record is missing, altered or not understood. */
export class DamagedRecord extends Error {
  override readonly name = "DamagedRecord";
  readonly revision: number;

  constructor(revision: number, cause: string, log: LogName = "plan") {
    const where = log === "plan" ? "the store" : "the scenarios' log";
    super(`Revision ${revision} of ${where} cannot be read: ${cause}`);
    this.revision = revision;
  }
}
