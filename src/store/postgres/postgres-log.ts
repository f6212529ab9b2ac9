import type { QueryResultRow } from "pg";
import type { SealedRecord } from "../checksum.ts";
import { type Log, PAGE, type Page } from "../log.ts";
import type { ServerUrl } from "../server-url.ts";
import type { Connections } from "./connections.ts";

/** `pg` gives a bigint as text. With no records there is one row, which holds only `reached`. */
interface PageRow {
  readonly reached: string;
  readonly revision: string | null;
  readonly checksum: string;
  readonly payload: string;
}

export class PostgresLog implements Log {
  readonly description: string;
  readonly pollMs = 1000;
  private readonly connections: Connections;
  /** Also the channel on which appends are announced. */
  private readonly schema: string;

  constructor(connections: Connections, url: ServerUrl) {
    this.description = url.description;
    this.connections = connections;
    this.schema = url.name;
  }

  /** One statement, so that a writer that stalls cannot hold the lock between two. */
  async insert({ revision, checksum, payload }: SealedRecord): Promise<boolean> {
    const written = await this.connections.write(
      `WITH advanced AS (
         UPDATE "${this.schema}".head SET revision = $1 WHERE revision = $1::bigint - 1
         RETURNING revision
       )
       INSERT INTO "${this.schema}".records SELECT revision, $2, $3 FROM advanced
       RETURNING pg_notify($4, '')`,
      [revision, checksum, payload, this.schema],
    );
    return written === 1;
  }

  async checksumAt(revision: number): Promise<string | undefined> {
    const rows = await this.select<{ checksum: string }>(
      `SELECT checksum FROM "${this.schema}".records WHERE revision = $1`,
      [revision],
    );
    return rows[0]?.checksum;
  }

  async page(afterRevision: number): Promise<Page> {
    const rows = await this.select<PageRow>(
      `SELECT head.revision AS reached, page.revision, checksum, payload
       FROM (SELECT max(revision) AS revision FROM "${this.schema}".head) head
       LEFT JOIN (
         SELECT *, sum(octet_length(payload)) OVER (ORDER BY revision) - octet_length(payload) AS start
         FROM (SELECT * FROM "${this.schema}".records WHERE revision > $1 ORDER BY revision LIMIT $2) next
       ) page ON start < $3
       ORDER BY page.revision`,
      [afterRevision, PAGE.records, PAGE.bytes],
    );
    const records = rows
      .filter(({ revision }) => revision !== null)
      .map(({ revision, checksum, payload }) => ({
        revision: Number(revision),
        checksum,
        payload,
      }));
    return { records, reached: Number(rows[0].reached) };
  }

  watch(_afterRevision: number, ring: () => void, signal: AbortSignal): Promise<void> {
    return this.connections.listen(this.schema, ring, signal);
  }

  async ping(): Promise<void> {
    await this.select(`SELECT FROM "${this.schema}".head`, []);
  }

  close(): Promise<void> {
    return this.connections.close();
  }

  private select<Row extends QueryResultRow>(sql: string, values: number[]): Promise<Row[]> {
    return this.connections.use(async (client) => (await client.query<Row>(sql, values)).rows);
  }
}
