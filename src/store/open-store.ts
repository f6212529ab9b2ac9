import { type EventStore, StoreUnavailable } from "./event-store.ts";
import { Receipt } from "./fork/receipt.ts";
import type { Database } from "./log.ts";
import { LogStore } from "./log-store.ts";
import { type StoreOptions, withDefaults } from "./options.ts";

/**
 * One letter is a Windows drive. One slash is enough, so that a mistyped URL does not become a
 * folder named after its password.
 */
const SCHEME = /^\s*([a-z][a-z\d+.-]+):\//i;

/** Only the driver that is needed is loaded. */
export async function openDatabase(location: string, options: StoreOptions): Promise<Database> {
  const scheme = SCHEME.exec(location)?.[1].toLowerCase();
  switch (scheme) {
    case undefined:
      return (await import("./sqlite/open-sqlite.ts")).openSqlite(location, options);
    case "postgres":
    case "postgresql":
      return (await import("./postgres/open-postgres.ts")).openPostgres(location, options);
    case "esdb":
    case "esdb+discover":
    case "kurrentdb":
    case "kurrentdb+discover":
      return (await import("./eventstoredb/open-eventstoredb.ts")).openEventStoreDb(
        location,
        options,
      );
    default:
      throw new StoreUnavailable(
        `A store is a file path, a postgres:// URL or an esdb:// URL, and "${scheme}://" is none of these.`,
      );
  }
}

/** Opens the store at a file path or URL. */
export async function openStore(
  location: string,
  given: Partial<StoreOptions> = {},
): Promise<EventStore> {
  const options = withDefaults(given);
  const { rescueFolder } = options;
  const database = await openDatabase(location, options);
  try {
    const receipt = rescueFolder ? await Receipt.open(rescueFolder, database) : undefined;
    return new LogStore(database, options, receipt);
  } catch (error) {
    await database.close();
    throw error;
  }
}
