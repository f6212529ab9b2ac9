import { type LogName, type SealedRecord, StoreReadOnly, StoreUnavailable } from "./event-store.ts";

/** A page ends at this many records, or with the record that takes it past this many bytes. */
export const PAGE = { records: 1000, bytes: 4 * 1024 * 1024 };

/** The version of the tables and events that this release writes. */
export const LAYOUT = 1;

/** Each log's tables in SQL. Without `head`, the loss of the newest records would leave no trace. */
export const TABLES: Readonly<Record<LogName, { records: string; head: string }>> = {
  plan: { records: "records", head: "head" },
  scenarios: { records: "scenario_records", head: "scenario_head" },
};

export const sayRevisions = (log: LogName, first: number, last = first): string =>
  (first === last ? `revision ${last}` : `revisions ${first} to ${last}`) +
  (log === "plan" ? "" : " of the scenarios' log");

export interface Page {
  /** The checksum of the record that the page comes after, if the log has it. */
  readonly follows: string | undefined;
  /** As they were found: in order, but not checked. */
  readonly records: readonly SealedRecord[];
  /** If there are no records: the last revision that the log is known to have held. */
  readonly reached: number;
}

export const EMPTY_LOG: Page = { follows: undefined, records: [], reached: 0 };

/** One log in a database. A database that is down or refuses throws `StoreUnavailable`. */
export interface Log {
  /** How long a follower that hears nothing waits before it looks again. */
  readonly pollMs: number;

  /**
   * Writes the record if it is the next one, and the last one has the checksum `follows`, if that
   * is given. It says whether it did, and throws `ReplyLost` if it cannot tell. Any other error
   * means that nothing was written.
   */
  insert(record: SealedRecord, follows: string | undefined): Promise<boolean>;
  /** Undefined only if the record is certainly not there: a standby that may lag throws. */
  checksumAt(revision: number): Promise<string | undefined>;
  page(afterRevision: number): Promise<Page>;
  /** Calls `ring` when another writer may have appended, until aborted or disconnected. */
  watch?(afterRevision: number, ring: () => void, signal: AbortSignal): Promise<void>;
}

/** What a database must do to be a store. `LogStore` adds all that is the same for each. */
export interface Database extends Readonly<Record<LogName, Log>> {
  readonly description: string;
  /** Nothing else can reach it, so it cannot lose a record, and no copy is kept. */
  readonly isPrivate?: true;
  /** Resolves if it would take an append now, with a sentence for each lesser trouble. */
  ping(): Promise<readonly string[]>;
  close(): Promise<void>;
}

/** The database does not hold what it held. The message is a clause that says how that shows. */
export class Diverged extends Error {
  override readonly name = "Diverged";
}

/** A write was sent, and may or may not have been made. */
export class ReplyLost extends Error {
  override readonly name = "ReplyLost";
}

/** How many of the records with these sizes in bytes make one page. */
export function pageLength(sizes: readonly number[]): number {
  let length = 0;
  for (let bytes = 0; length < sizes.length && bytes < PAGE.bytes; length++) bytes += sizes[length];
  return length;
}

export const closed = (description: string): StoreUnavailable =>
  new StoreUnavailable(`The store ${description} is closed.`);

export const absent = (description: string): StoreUnavailable =>
  new StoreUnavailable(`There is no store at ${description}.`);

export const newerLayout = (description: string, layout: number): StoreUnavailable =>
  new StoreUnavailable(
    `The store ${description} has layout ${layout}, and this release of Longrange reads layout ${LAYOUT}. Upgrade Longrange.`,
  );

export const readOnly = (description: string, cause: string): StoreReadOnly =>
  new StoreReadOnly(`The store ${description} cannot be written: ${cause}.`);

/** For a write that cannot have added a record, whatever became of its reply. */
export const certain = (error: unknown): unknown =>
  error instanceof ReplyLost ? new StoreUnavailable(error.message) : error;
