import { type EventStore, StoreUnavailable } from "./event-store.ts";
import { type StoreOptions, withDefaults } from "./options.ts";

/**
 * One letter is a Windows drive. One slash is enough, so that a mistyped URL does not become a
 * folder named after its password.
 */
const SCHEME = /^\s*([a-z][a-z\d+.-]+):\//i;

/** Opens the store at a file path or URL. Only the driver that it needs is loaded. */
export async function openStore(
  location: string,
  options: Partial<StoreOptions> = {},
): Promise<EventStore> {
  const settings = withDefaults(options);
  const scheme = SCHEME.exec(location)?.[1].toLowerCase();
  switch (scheme) {
    case undefined:
      return (await import("./sqlite/open-sqlite.ts")).openSqlite(location, settings);
    case "postgres":
    case "postgresql":
      return (await import("./postgres/open-postgres.ts")).openPostgres(location, settings);
    case "esdb":
    case "esdb+discover":
    case "kurrentdb":
    case "kurrentdb+discover":
      return (await import("./eventstoredb/open-eventstoredb.ts")).openEventStoreDb(
        location,
        settings,
      );
    default:
      throw new StoreUnavailable(
        `A store is a file path, a postgres:// URL or an esdb:// URL, and "${scheme}://" is none of these.`,
      );
  }
}
