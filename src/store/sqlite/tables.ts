import type Database from "libsql";
import { LAYOUT, newerLayout } from "../log.ts";
import { notAStore } from "./errors.ts";

/** "LRNG" in ASCII, in the file's header. */
const APPLICATION_ID = 0x4c524e47;

/** Without `head`, the loss of the newest records would leave no trace. */
const TABLES = `
  CREATE TABLE records (
    revision INTEGER PRIMARY KEY,
    checksum TEXT NOT NULL,
    payload TEXT NOT NULL
  ) STRICT;
  CREATE TABLE head (revision INTEGER NOT NULL) STRICT;
  INSERT INTO head VALUES (0);
  PRAGMA application_id = ${APPLICATION_ID};
  PRAGMA user_version = ${LAYOUT};`;

export function inTransaction<T>(db: Database.Database, work: () => T): T {
  db.exec("BEGIN IMMEDIATE");
  try {
    const result = work();
    db.exec("COMMIT");
    return result;
  } finally {
    // After some errors, a full disk among them, SQLite has rolled back by itself.
    if (db.inTransaction) db.exec("ROLLBACK");
  }
}

function isBlank(db: Database.Database, path: string): boolean {
  const [application, layout, tables] = db
    .prepare(
      `SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
       FROM pragma_application_id, pragma_user_version`,
    )
    .raw()
    .get() as number[];
  if (application === 0 && tables === 0) return true;
  if (application !== APPLICATION_ID) throw notAStore(path);
  if (layout > LAYOUT) throw newerLayout(path, layout);
  return false;
}

/** Looks before it writes, so that another program's file is left as it was. */
export function prepareTables(db: Database.Database, path: string, mustExist: boolean): void {
  const blank = isBlank(db, path);
  if (blank && mustExist) throw notAStore(path);
  db.exec("PRAGMA journal_mode = WAL");
  // On macOS a plain fsync stops at the drive's cache.
  db.exec("PRAGMA synchronous = FULL; PRAGMA fullfsync = ON");
  if (!blank) return;
  inTransaction(db, () => {
    if (isBlank(db, path)) db.exec(TABLES);
  });
}
