import { StoreUnavailable } from "../event-store.ts";
import type { Database } from "../log.ts";
import type { StoreOptions } from "../options.ts";
import { parseServerUrl } from "../server-url.ts";
import { Connections } from "./connections.ts";
import { PostgresLog } from "./postgres-log.ts";
import { prepareTables } from "./tables.ts";

export async function openPostgres(location: string, options: StoreOptions): Promise<Database> {
  const url = parseServerUrl(location, "schema");
  const connections = new Connections(url, options.timeoutMs);
  try {
    await connections.use((client) => prepareTables(client, url, options));
  } catch (error) {
    await connections.close();
    throw error;
  }
  const plan = new PostgresLog(connections, url, "plan");
  const scenarios = new PostgresLog(connections, url, "scenarios");
  return {
    description: url.description,
    plan,
    scenarios,
    async ping() {
      await plan.tryWriting();
      try {
        await scenarios.checksumAt(0);
        await scenarios.tryWriting();
        return [];
      } catch (error) {
        if (!(error instanceof StoreUnavailable)) throw error;
        return [`Scenarios cannot be kept. ${error.message}`];
      }
    },
    close: () => connections.close(),
  };
}
