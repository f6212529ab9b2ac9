import { mkdirSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type LogName, StoreUnavailable } from "../event-store.ts";
import { absent, type Database, EMPTY_LOG, type Log } from "../log.ts";
import type { StoreOptions } from "../options.ts";
import type { Connection } from "./connection.ts";
import { notAStore, unavailable } from "./errors.ts";
import { checksumAt, insert, page } from "./queries.ts";
import { StoreFile } from "./store-file.ts";
import { hasLog } from "./tables.ts";

function preparePath(path: string, mustExist: boolean): void {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found && mustExist) throw absent(path);
  if (found && !found.isFile()) {
    throw new StoreUnavailable(`A store must be a file, and ${path} is not one.`);
  }
  // SQLite takes a file of one byte for an empty one, and would write over it.
  if (found?.size === 1) throw notAStore(path);
  mkdirSync(dirname(path), { recursive: true });
}

function sqliteLog(file: StoreFile, name: LogName): Log {
  // A store of release 0.1 has no log of scenarios until it is opened to be written.
  const exists = (db: Connection): boolean => name === "plan" || hasLog(db, name);
  return {
    pollMs: 50,
    insert: (record, follows) => file.write((db) => insert(db, name, record, follows)),
    checksumAt: (revision) =>
      file.inspect((db) => (exists(db) ? checksumAt(db, name, revision) : undefined)),
    page: (after) => file.read((db) => (exists(db) ? page(db, name, after) : EMPTY_LOG)),
  };
}

export async function openSqlite(location: string, options: StoreOptions): Promise<Database> {
  // An absolute path cannot be taken for one of SQLite's URIs or special names.
  const path = resolve(location);
  try {
    preparePath(path, options.mustExist);
  } catch (error) {
    throw unavailable(path, error);
  }
  const file = new StoreFile(path, options);
  await file.read(() => {});
  return {
    description: path,
    plan: sqliteLog(file, "plan"),
    scenarios: sqliteLog(file, "scenarios"),
    ping: () => file.write(() => []),
    close: async () => file.close(),
  };
}
