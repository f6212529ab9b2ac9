import pg from "pg";
import { ReplyLost } from "../log.ts";
import { type ServerUrl, unavailableAt } from "../server-url.ts";
import { withWatchdog } from "../watchdog.ts";

/** The slowest link allowed for: a statement shows no progress while it is being sent. */
const CHARACTERS_PER_MS = 2000;

const ignore = (): void => {};

/** The server has rolled the statement back. A FATAL may come after the commit. */
const isRefusal = (error: unknown): boolean =>
  error instanceof pg.DatabaseError && error.severity === "ERROR";

/** Connections to one database, on which nothing waits for ever. */
export class Connections {
  private readonly url: ServerUrl;
  private readonly timeoutMs: number;
  private readonly config: pg.ClientConfig;
  private readonly pool: pg.Pool;
  private readonly configured = new WeakSet<pg.Client>();

  constructor(url: ServerUrl, timeoutMs: number) {
    const login = [url.user, url.password].map(encodeURIComponent).join(":");
    this.url = url;
    this.timeoutMs = timeoutMs;
    this.config = {
      connectionString: `postgres://${login === ":" ? "" : `${login}@`}${url.hosts}${url.path || "/"}${url.query}`,
      connectionTimeoutMillis: timeoutMs,
      fallback_application_name: "longrange",
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
    };
    this.pool = new pg.Pool({ ...this.config, max: 4, allowExitOnIdle: true });
    // An error event with no listener ends the process. The query that it breaks reports it.
    this.pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
  }

  /** Runs work that is safe to repeat, on one connection. */
  async use<T>(work: (client: pg.Client) => Promise<T>): Promise<T> {
    const client = await this.connect();
    try {
      const result = await this.watched(client, this.timeoutMs, () => work(client));
      client.release();
      return result;
    } catch (error) {
      client.release(true);
      throw unavailableAt(this.url, error);
    }
  }

  /** Runs one statement as its own transaction, and returns its count of rows. */
  async write(sql: string, values: readonly (string | number)[]): Promise<number> {
    const size = values.reduce<number>((sum, value) => sum + String(value).length, 0);
    const timeoutMs = this.timeoutMs + size / CHARACTERS_PER_MS;
    const client = await this.connect();
    try {
      const result = await this.watched(client, timeoutMs, () => client.query(sql, [...values]));
      client.release();
      return result.rowCount ?? 0;
    } catch (error) {
      client.release(true);
      const failure = unavailableAt(this.url, error);
      throw isRefusal(error) ? failure : new ReplyLost(failure.message);
    }
  }

  /** Rings for each notification, and once at the start for any that came too early. */
  async listen(channel: string, ring: () => void, signal: AbortSignal): Promise<void> {
    const client = new pg.Client(this.config);
    const ended = new Promise((resolve) => client.on("error", resolve).on("end", () => resolve(0)));
    const hangUp = (): void => void client.connection.stream.destroy();
    signal.addEventListener("abort", hangUp);
    try {
      await client.connect();
      client.on("notification", ring);
      await this.watched(client, this.timeoutMs, () => client.query(`LISTEN "${channel}"`));
      ring();
      await ended;
    } finally {
      signal.removeEventListener("abort", hangUp);
      hangUp();
    }
  }

  close(): Promise<void> {
    return this.pool.end();
  }

  private async connect(): Promise<pg.PoolClient> {
    let client: pg.PoolClient | undefined;
    try {
      client = await this.pool.connect();
      if (!this.configured.has(client)) await this.configure(client);
      return client;
    } catch (error) {
      client?.release(true);
      throw unavailableAt(this.url, error);
    }
  }

  /** The server gives up on a lock before the watchdog does, so that the outcome is known. */
  private async configure(client: pg.Client): Promise<void> {
    const settings = `
      SET default_transaction_isolation = 'read committed';
      SET lock_timeout = ${Math.ceil(this.timeoutMs * 0.75)};
      SELECT set_config('synchronous_commit', 'on', false)
      WHERE current_setting('synchronous_commit') = 'off'`;
    await this.watched(client, this.timeoutMs, () => client.query(settings));
    this.configured.add(client);
  }

  private watched<T>(client: pg.Client, timeoutMs: number, work: () => Promise<T>): Promise<T> {
    const socket = client.connection.stream;
    return withWatchdog(timeoutMs, (progress) => {
      socket.on("data", progress);
      return work().finally(() => socket.off("data", progress));
    });
  }
}
