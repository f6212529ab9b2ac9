import pg from "pg";
import type { StoreUnavailable } from "../event-store.ts";
import { ReplyLost, readOnly } from "../log.ts";
import { type ServerUrl, unavailableAt } from "../server-url.ts";
import { Hosts } from "./hosts.ts";
import { watched } from "./watched.ts";

/** The slowest link allowed for: a statement shows no progress while it is being sent. */
const CHARACTERS_PER_MS = 2000;

// Errors are told apart by SQLSTATE, since their words and severity are in the server's language.
/** The classes that may end the session, and so may come after the commit. */
const MAY_BE_FATAL = /^(08|25P0|40003|53|57|58|XX)/;
/** A read-only transaction, and a lack of privilege. */
const CANNOT_WRITE = /^(25006|42501)$/;

export const stateOf = (error: unknown): string =>
  (error instanceof pg.DatabaseError && error.code) || "";

/** Connections to one database, on which nothing waits for ever. */
export class Connections {
  private readonly url: ServerUrl;
  private readonly timeoutMs: number;
  private readonly hosts: Hosts;

  constructor(url: ServerUrl, timeoutMs: number) {
    this.url = url;
    this.timeoutMs = timeoutMs;
    this.hosts = new Hosts(url, timeoutMs);
  }

  /** Runs work that is safe to repeat, on one connection. */
  async use<T>(work: (client: pg.Client) => Promise<T>): Promise<T> {
    const client = await this.connect();
    try {
      const result = await watched(client, this.timeoutMs, () => work(client));
      client.release();
      return result;
    } catch (error) {
      client.release(true);
      throw unavailableAt(this.url, error);
    }
  }

  /** Runs one statement as its own transaction, and returns its count of rows. */
  async write(query: pg.QueryConfig<(string | number | null)[]>): Promise<number> {
    const size = (query.values ?? []).reduce<number>((sum, each) => sum + String(each).length, 0);
    const timeoutMs = this.timeoutMs + size / CHARACTERS_PER_MS;
    const client = await this.connect();
    try {
      const result = await watched(client, timeoutMs, () => client.query(query));
      client.release();
      return result.rowCount ?? 0;
    } catch (error) {
      const wasRolledBack = await this.wasRolledBack(client, stateOf(error));
      client.release(true);
      const failure = this.failureOfWrite(error);
      throw wasRolledBack ? failure : new ReplyLost(failure.message);
    }
  }

  /** Rings for each notification with this payload, and once at the start for any that came too early. */
  async listen(payload: string, ring: () => void, signal: AbortSignal): Promise<void> {
    const client = new pg.Client(this.hosts.current.config);
    const ended = new Promise((resolve) => client.on("error", resolve).on("end", () => resolve(0)));
    const hangUp = (): void => void client.connection.stream.destroy();
    signal.addEventListener("abort", hangUp);
    try {
      await client.connect();
      client.on("notification", (notice) => (notice.payload ?? "") === payload && ring());
      await watched(client, this.timeoutMs, () => client.query(`LISTEN "${this.url.name}"`));
      ring();
      await ended;
    } finally {
      signal.removeEventListener("abort", hangUp);
      hangUp();
    }
  }

  close(): Promise<void> {
    return this.hosts.close();
  }

  private connect(): Promise<pg.PoolClient> {
    return this.hosts.connect().catch((error: unknown) => {
      throw unavailableAt(this.url, error);
    });
  }

  private failureOfWrite(error: unknown): StoreUnavailable {
    return error instanceof Error && CANNOT_WRITE.test(stateOf(error))
      ? readOnly(this.url.description, error.message)
      : unavailableAt(this.url, error);
  }

  /** A session that outlives an error has rolled its statement back. */
  private async wasRolledBack(client: pg.Client, state: string): Promise<boolean> {
    if (state === "") return false;
    if (!MAY_BE_FATAL.test(state)) return true;
    return watched(client, this.timeoutMs, () => client.query("SELECT")).then(
      () => true,
      () => false,
    );
  }
}
