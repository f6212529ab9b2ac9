import type { EventStore } from "../event-store.ts";
import { LogStore } from "../log-store.ts";
import type { StoreOptions } from "../options.ts";
import { parseServerUrl } from "../server-url.ts";
import { Connections } from "./connections.ts";
import { PostgresLog } from "./postgres-log.ts";
import { prepareTables } from "./tables.ts";

export async function openPostgres(location: string, options: StoreOptions): Promise<EventStore> {
  const url = parseServerUrl(location, "schema");
  const connections = new Connections(url, options.timeoutMs);
  try {
    await connections.use((client) => prepareTables(client, url, options.mustExist));
  } catch (error) {
    await connections.close();
    throw error;
  }
  return new LogStore(new PostgresLog(connections, url), options.settleMs);
}
