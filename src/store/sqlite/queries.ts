import { checkPage } from "../damage.ts";
import { DamagedRecord, type LogName, type SealedRecord } from "../event-store.ts";
import { PAGE, type Page, TABLES } from "../log.ts";
import type { Connection } from "./connection.ts";
import { isBusy, isCorrupt } from "./errors.ts";

export const checksumAt = (db: Connection, log: LogName, revision: number): string | undefined =>
  db.statement(`SELECT checksum FROM ${TABLES[log].records} WHERE revision = ?`).get(revision)
    ?.checksum;

/** Within a transaction that has the write lock. */
export function insert(
  db: Connection,
  log: LogName,
  { revision, checksum, payload }: SealedRecord,
  follows: string | undefined,
): boolean {
  const { records, head } = TABLES[log];
  if (follows !== undefined && checksumAt(db, log, revision - 1) !== follows) return false;
  const advance = db.statement(`UPDATE ${head} SET revision = ? WHERE revision = ?`);
  if (advance.run(revision, revision - 1).changes === 0) return false;
  db.statement(`INSERT INTO ${records} VALUES (?, ?, ?)`).run(revision, checksum, payload);
  return true;
}

export function page(db: Connection, log: LogName, afterRevision: number): Page {
  const { records: table, head } = TABLES[log];
  return db.transaction("DEFERRED", () => {
    const { reached } = db.statement(`SELECT max(revision) AS reached FROM ${head}`).get();
    const next = db.statement(
      `SELECT revision, checksum, payload, octet_length(payload) FROM ${table}
       WHERE revision > ? ORDER BY revision LIMIT ${PAGE.records}`,
    );
    const records: SealedRecord[] = [];
    let follows: string | undefined;
    try {
      follows = checksumAt(db, log, afterRevision);
      let bytes = 0;
      // The driver makes an array faster than an object.
      next.setReturnArrays(true);
      for (const [revision, checksum, payload, size] of next.iterate(afterRevision)) {
        records.push({ revision, checksum, payload });
        bytes += size;
        if (bytes >= PAGE.bytes) break;
      }
    } catch (error) {
      if (!isCorrupt(error)) throw error;
      if (records.length === 0) {
        throw new DamagedRecord(afterRevision + 1, "the file is corrupt there.", log);
      }
    }
    return { follows, records, reached: Number(reached) };
  });
}

/** Undefined too if the file is corrupt there, which reading it will report. */
export function firstChecksum(db: Connection): string | undefined {
  try {
    return checksumAt(db, "plan", 1);
  } catch (error) {
    if (isCorrupt(error)) return undefined;
    throw error;
  }
}

/** Whether the plan's first page of records is whole, and begins with the record that it did. */
export function startsSoundly(db: Connection, first: string | undefined): boolean {
  try {
    const { sound, damage } = checkPage("plan", page(db, "plan", 0), 0);
    return !damage && (first === undefined || sound[0]?.checksum === first);
  } catch (error) {
    if (isBusy(error)) throw error;
    return false;
  }
}
