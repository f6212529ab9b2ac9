import type { LogName } from "../event-store.ts";
import { LAYOUT, newerLayout, TABLES } from "../log.ts";
import type { Connection } from "./connection.ts";
import { notAStore } from "./errors.ts";

/** "LRNG" in ASCII, in the file's header. */
const APPLICATION_ID = 0x4c524e47;

const create = (log: LogName): string => `
  CREATE TABLE store.${TABLES[log].records} (
    revision INTEGER PRIMARY KEY,
    checksum TEXT NOT NULL,
    payload TEXT NOT NULL
  ) STRICT;
  CREATE TABLE store.${TABLES[log].head} (revision INTEGER NOT NULL) STRICT;
  INSERT INTO ${TABLES[log].head} VALUES (0);`;

const MARK = `PRAGMA store.application_id = ${APPLICATION_ID}; PRAGMA store.user_version = ${LAYOUT};`;

export const hasLog = (db: Connection, log: LogName): boolean =>
  db.statement("SELECT 1 FROM store.sqlite_schema WHERE name = ?").get(TABLES[log].head) !==
  undefined;

/** Within a transaction. Throws for another program's file, and for a newer layout. */
export function isBlank(db: Connection, path: string): boolean {
  const [application, layout, tables] = [
    "PRAGMA store.application_id",
    "PRAGMA store.user_version",
    "SELECT count(*) FROM store.sqlite_schema",
  ].map((sql) => Number(Object.values(db.statement(sql).get())[0]));
  if (application === 0 && tables === 0) return true;
  if (application !== APPLICATION_ID) throw notAStore(path);
  if (layout > LAYOUT) throw newerLayout(path, layout);
  return false;
}

/** Makes the tables that the file lacks, all or none. */
export function prepareTables(db: Connection, path: string): void {
  db.exec("PRAGMA store.journal_mode = WAL");
  // On macOS a plain fsync stops at the drive's cache.
  db.exec("PRAGMA store.synchronous = FULL; PRAGMA fullfsync = ON");
  if (hasLog(db, "scenarios")) return;
  db.transaction("IMMEDIATE", () => {
    if (isBlank(db, path)) db.exec(create("plan") + MARK);
    if (!hasLog(db, "scenarios")) db.exec(create("scenarios"));
  });
}
