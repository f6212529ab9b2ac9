import type { SealedRecord } from "./checksum.ts";
import { StoreUnavailable } from "./event-store.ts";

/** A page ends at this many records, or with the record that takes it past this many bytes. */
export const PAGE = { records: 1000, bytes: 4 * 1024 * 1024 };

/** The version of the tables and events that this release writes. */
export const LAYOUT = 1;

export interface Page {
  /** As they were found: in order, but not checked. */
  readonly records: readonly SealedRecord[];
  /** If there are no records: the last revision that the log is known to have held. */
  readonly reached: number;
}

/**
 * What a database must do to be a store. `LogStore` adds all that is the same for each.
 * A database that is down or refuses throws `StoreUnavailable`.
 */
export interface Log {
  readonly description: string;
  /** How long a follower that hears nothing waits before it looks again. */
  readonly pollMs: number;

  /**
   * Writes the record if it is the next one, and says whether it did. It throws `ReplyLost` if it
   * cannot tell; any other error means that nothing was written.
   */
  insert(record: SealedRecord): Promise<boolean>;
  checksumAt(revision: number): Promise<string | undefined>;
  page(afterRevision: number): Promise<Page>;
  /** Calls `ring` when another writer may have appended, until aborted or disconnected. */
  watch?(afterRevision: number, ring: () => void, signal: AbortSignal): Promise<void>;
  ping(): Promise<void>;
  close(): Promise<void>;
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
