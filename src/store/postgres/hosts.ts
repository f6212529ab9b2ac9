import type pg from "pg";
import { reasonOf, type ServerUrl } from "../server-url.ts";
import { Host } from "./host.ts";
import { readOptions, type Target } from "./url-options.ts";
import { watched } from "./watched.ts";

interface Role {
  readonly isStandby: boolean;
  readonly isReadOnly: boolean;
}

const ROLE = `SELECT pg_is_in_recovery() AS "isStandby",
  current_setting('transaction_read_only') = 'on' AS "isReadOnly"`;

/** With `any`, a server that takes writes is preferred: `psql` would take the first that answers. */
const SUITS: Readonly<Record<Target, (role: Role) => boolean>> = {
  any: ({ isReadOnly }) => !isReadOnly,
  "read-write": ({ isReadOnly }) => !isReadOnly,
  "read-only": ({ isReadOnly }) => isReadOnly,
  primary: ({ isStandby }) => !isStandby,
  standby: ({ isStandby }) => isStandby,
  "prefer-standby": ({ isStandby }) => isStandby,
};

/** The servers that a URL lists. It keeps to the one that suits until that one fails. */
export class Hosts {
  /** The one that gave the last connection. */
  current: Host;
  private readonly hosts: readonly Host[];
  private readonly target: Target;
  private readonly timeoutMs: number;
  private readonly configured = new WeakSet<pg.Client>();
  private readonly suited = new WeakSet<pg.Client>();

  constructor(url: ServerUrl, timeoutMs: number) {
    const { addresses, target } = readOptions(url, timeoutMs);
    this.hosts = addresses.map((address) => new Host(address));
    this.current = this.hosts[0];
    this.target = target;
    this.timeoutMs = timeoutMs;
  }

  async connect(): Promise<pg.PoolClient> {
    const reasons: string[] = [];
    let secondBest: Host | undefined;
    for (const host of new Set([this.current, ...this.hosts])) {
      const at = this.hosts.length > 1 ? `at ${host.name}, ` : "";
      try {
        const { client, suits } = await this.clientOf(host);
        if (suits) {
          this.current = host;
          return client;
        }
        client.release();
        secondBest ??= host;
        reasons.push(`${at}the server is not ${this.target}, as target_session_attrs asks`);
      } catch (error) {
        reasons.push(at + reasonOf(error));
      }
    }
    if (!secondBest || !(this.target === "any" || this.target === "prefer-standby")) {
      throw new Error(reasons.join("; "));
    }
    this.current = secondBest;
    return (await this.clientOf(secondBest)).client;
  }

  async close(): Promise<void> {
    await Promise.all(this.hosts.map((host) => host.close()));
  }

  /** One that does not suit is asked again each time, since a standby may be promoted. */
  private async clientOf(host: Host): Promise<{ client: pg.PoolClient; suits: boolean }> {
    const client = await host.connect();
    try {
      if (!this.configured.has(client)) await this.configure(client);
      const hasChoice = this.hosts.length > 1 || this.target !== "any";
      if (hasChoice && !this.suited.has(client)) {
        const { rows } = await watched(client, this.timeoutMs, () => client.query<Role>(ROLE));
        if (!SUITS[this.target](rows[0])) return { client, suits: false };
        this.suited.add(client);
      }
      return { client, suits: true };
    } catch (error) {
      client.release(true);
      throw error;
    }
  }

  /** The server gives up on a lock before the watchdog does, so that the outcome is known. */
  private async configure(client: pg.Client): Promise<void> {
    const settings = `
      SET default_transaction_isolation = 'read committed';
      SET lock_timeout = ${Math.ceil(this.timeoutMs * 0.75)};
      SELECT set_config('synchronous_commit', 'on', false)
      WHERE current_setting('synchronous_commit') = 'off'`;
    await watched(client, this.timeoutMs, () => client.query(settings));
    this.configured.add(client);
  }
}
