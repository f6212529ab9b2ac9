import pg from "pg";
import { reasonOf } from "../server-url.ts";
import type { Address } from "./url-options.ts";

interface Route {
  readonly config: pg.ClientConfig;
  readonly pool: pg.Pool;
}

const ignore = (): void => {};

const NO_TLS = /does not support SSL/;

/** A server that cannot be reached, or is not taking connections, will not be with TLS changed. */
function mayDependOnTls(error: unknown): boolean {
  if (error instanceof pg.DatabaseError) return error.code?.startsWith("28") ?? false;
  return /SSL|TLS|certificate/i.test(reasonOf(error));
}

/** One server, and the way to it that last worked: with TLS or without. */
export class Host {
  readonly name: string;
  private readonly routes: readonly Route[];
  private route: Route;

  constructor({ name, configs }: Address) {
    this.name = name;
    this.routes = configs.map((config) => {
      const pool = new pg.Pool({ ...config, max: 4, allowExitOnIdle: true });
      // An error event with no listener ends the process. The query that it breaks reports it.
      pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
      return { config, pool };
    });
    this.route = this.routes[0];
  }

  get config(): pg.ClientConfig {
    return this.route.config;
  }

  async connect(): Promise<pg.PoolClient> {
    const errors: unknown[] = [];
    for (const route of new Set([this.route, ...this.routes])) {
      try {
        const client = await route.pool.connect();
        this.route = route;
        return client;
      } catch (error) {
        errors.push(error);
        if (!mayDependOnTls(error)) break;
      }
    }
    const reasons = [...new Set(errors.map(reasonOf))];
    const telling = reasons.filter((reason) => reasons.length === 1 || !NO_TLS.test(reason));
    throw new Error(telling.join("; "));
  }

  async close(): Promise<void> {
    await Promise.all(this.routes.map(({ pool }) => pool.end()));
  }
}
