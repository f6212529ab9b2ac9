import type { QueryResultRow } from "pg";
import { type LogName, type SealedRecord, StoreUnavailable } from "../event-store.ts";
import { certain, EMPTY_LOG, type Log, PAGE, type Page, TABLES } from "../log.ts";
import type { ServerUrl } from "../server-url.ts";
import { type Connections, stateOf } from "./connections.ts";

/** `pg` gives a bigint as text. With no records there is one row, which has no `revision`. */
interface PageRow {
  readonly reached: string;
  readonly follows: string | null;
  readonly revision: string | null;
  readonly checksum: string;
  readonly payload: string;
}

const UNDEFINED_TABLE = "42P01";

export class PostgresLog implements Log {
  readonly pollMs = 1000;
  private readonly connections: Connections;
  private readonly url: ServerUrl;
  private readonly records: string;
  private readonly head: string;
  /** Appends are announced with this payload, on a channel named after the schema. */
  private readonly notice: string;
  /** So that polls of tables that are not there do not fill the server's log with errors. */
  private wasAbsent = false;

  constructor(connections: Connections, url: ServerUrl, name: LogName) {
    this.connections = connections;
    this.url = url;
    this.records = `"${url.name}".${TABLES[name].records}`;
    this.head = `"${url.name}".${TABLES[name].head}`;
    this.notice = name === "plan" ? "" : name;
  }

  /** One statement, so that a writer that stalls cannot hold the lock between two. */
  async insert(record: SealedRecord, follows: string | undefined): Promise<boolean> {
    const { revision, checksum, payload } = record;
    if (this.wasAbsent && !(await this.select("SELECT", []))) {
      throw new StoreUnavailable(
        `The store ${this.url.description} has no table ${this.records}. Start an instance once as a user who may create it.`,
      );
    }
    const written = await this.connections.write({
      text: `WITH advanced AS (
         UPDATE ${this.head} SET revision = $1 WHERE revision = $1::bigint - 1 AND (
           $4::text IS NULL
           OR $4 = (SELECT checksum FROM ${this.records} WHERE revision = $1::bigint - 1)
         )
         RETURNING revision
       )
       INSERT INTO ${this.records} SELECT revision, $2, $3 FROM advanced
       RETURNING pg_notify($5, $6)`,
      values: [revision, checksum, payload, follows ?? null, this.url.name, this.notice],
    });
    return written === 1;
  }

  /** An append that follows nothing writes nothing, but meets every check that a real one would. */
  async tryWriting(): Promise<void> {
    await this.insert({ revision: -1, checksum: "", payload: "" }, undefined).catch((error) => {
      throw certain(error);
    });
  }

  async checksumAt(revision: number): Promise<string | undefined> {
    const rows = await this.select<{ checksum: string | null; isStandby: boolean }>(
      `SELECT (SELECT checksum FROM ${this.records} WHERE revision = $1) AS checksum,
         pg_is_in_recovery() AS "isStandby"`,
      [revision],
    );
    if (rows?.[0].checksum === null && rows[0].isStandby) {
      throw new StoreUnavailable(
        `The store ${this.url.description} is a standby that does not have revision ${revision} yet.`,
      );
    }
    return rows?.[0].checksum ?? undefined;
  }

  async page(afterRevision: number): Promise<Page> {
    const rows = await this.select<PageRow>(
      `SELECT reached, follows, page.revision, checksum, payload
       FROM (
         SELECT max(revision) AS reached,
           (SELECT checksum FROM ${this.records} WHERE revision = $1) AS follows
         FROM ${this.head}
       ) head
       LEFT JOIN (
         SELECT *, sum(octet_length(payload)) OVER (ORDER BY revision) - octet_length(payload) AS start
         FROM (SELECT * FROM ${this.records} WHERE revision > $1 ORDER BY revision LIMIT $2) next
       ) page ON start < $3
       ORDER BY page.revision`,
      [afterRevision, PAGE.records, PAGE.bytes],
    );
    if (!rows) return EMPTY_LOG;
    const records = rows
      .filter(({ revision }) => revision !== null)
      .map(({ revision, checksum, payload }) => ({
        revision: Number(revision),
        checksum,
        payload,
      }));
    return { follows: rows[0].follows ?? undefined, records, reached: Number(rows[0].reached) };
  }

  watch(_afterRevision: number, ring: () => void, signal: AbortSignal): Promise<void> {
    return this.connections.listen(this.notice, ring, signal);
  }

  /** Undefined if the log's tables are not there. */
  private select<Row extends QueryResultRow>(
    sql: string,
    values: number[],
  ): Promise<Row[] | undefined> {
    return this.connections.use(async (client) => {
      if (this.wasAbsent) {
        const found = await client.query("SELECT WHERE to_regclass($1) IS NOT NULL", [this.head]);
        if (found.rowCount === 0) return undefined;
        this.wasAbsent = false;
      }
      try {
        return (await client.query<Row>(sql, values)).rows;
      } catch (error) {
        if (stateOf(error) !== UNDEFINED_TABLE) throw error;
        this.wasAbsent = true;
        return undefined;
      }
    });
  }
}
