import type { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { BackupRefused, backupRecords, backupText } from "./backup-format.ts";
import { checksumOf } from "./checksum.ts";
import type { EventStore, StoredRecord } from "./event-store.ts";
import { linesOf } from "./lines.ts";

/** Writes the whole log, ends `output`, and returns the count of revisions. */
export async function backup(store: EventStore, output: Writable): Promise<number> {
  let revisions = 0;
  async function* counted(): AsyncIterable<readonly StoredRecord[]> {
    for await (const page of store.read(0)) {
      revisions += page.length;
      yield page;
    }
  }
  await pipeline(backupText(counted()), output);
  return revisions;
}

/** How many of the backup's records the store has already. */
async function prefixHeld(store: EventStore, checksums: readonly string[]): Promise<number> {
  let held = 0;
  for await (const page of store.read(0)) {
    for (const record of page) {
      if (checksumOf(record) === checksums[held++]) continue;
      throw new BackupRefused(
        `The store ${store.description} holds a revision ${held} that is not in the backup. Restore into an empty store.`,
      );
    }
  }
  return held;
}

/**
 * Reads the backup twice: to check all of it, then to write what the store lacks. `check` may
 * throw to refuse a record. Returns the count of revisions in the backup.
 */
export async function restore(
  store: EventStore,
  open: () => Readable,
  check?: (record: StoredRecord) => void,
): Promise<number> {
  const checksums: string[] = [];
  for await (const { revision, payload, checksum } of backupRecords(linesOf(open()))) {
    check?.({ revision, payload });
    // A copy: a slice of the line would keep the whole line in memory.
    checksums.push(Buffer.from(checksum).toString());
  }
  const held = await prefixHeld(store, checksums);

  const changed = new BackupRefused("The backup changed while it was being restored.");
  let last = 0;
  for await (const { revision, payload, checksum } of backupRecords(linesOf(open()))) {
    if (checksum !== checksums[last++]) throw changed;
    if (revision > held && (await store.append({ revision, payload })) === "conflict") {
      throw new BackupRefused(
        `Another writer took revision ${revision} of the store ${store.description} during the restore.`,
      );
    }
  }
  if (last < checksums.length) throw changed;
  return last;
}
