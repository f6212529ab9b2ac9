import { mkdirSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import Database from "libsql";
import { type EventStore, StoreUnavailable } from "../event-store.ts";
import { absent } from "../log.ts";
import { LogStore } from "../log-store.ts";
import type { StoreOptions } from "../options.ts";
import { notAStore, unavailable, whenFree } from "./errors.ts";
import { SqliteLog } from "./sqlite-log.ts";
import { prepareTables } from "./tables.ts";

function openFile(path: string, mustExist: boolean): Database.Database {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found && mustExist) throw absent(path);
  if (found && !found.isFile()) {
    throw new StoreUnavailable(`A store must be a file, and ${path} is not one.`);
  }
  // SQLite takes a file of one byte for an empty one, and would write over it.
  if (found?.size === 1) throw notAStore(path);
  mkdirSync(dirname(path), { recursive: true });
  return new Database(path, { timeout: 0 });
}

export async function openSqlite(location: string, options: StoreOptions): Promise<EventStore> {
  // An absolute path cannot be taken for one of libsql's URLs or special names.
  const path = resolve(location);
  let opened: Database.Database | undefined;
  try {
    const db = openFile(path, options.mustExist);
    opened = db;
    return await whenFree(options.timeoutMs, () => {
      prepareTables(db, path, options.mustExist);
      return new LogStore(new SqliteLog(db, path, options.timeoutMs), options.settleMs);
    });
  } catch (error) {
    opened?.close();
    throw unavailable(path, error);
  }
}
