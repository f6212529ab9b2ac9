import type pg from "pg";
import { StoreUnavailable } from "../event-store.ts";
import { absent, LAYOUT, newerLayout } from "../log.ts";
import type { ServerUrl } from "../server-url.ts";

/** The one row of `head` is the lock on which writers queue, and shows a loss of the newest records. */
const tables = (schema: string): string => `
  CREATE TABLE "${schema}".records (
    revision bigint PRIMARY KEY,
    checksum text NOT NULL,
    payload text NOT NULL
  );
  CREATE TABLE "${schema}".head (layout integer PRIMARY KEY, revision bigint NOT NULL);
  INSERT INTO "${schema}".head VALUES (${LAYOUT}, 0)`;

interface Survey {
  readonly encoding: string;
  readonly hasSchema: boolean;
  /** Each as `table.column`. */
  readonly columns: string[];
}

const SURVEY = `
  SELECT current_setting('server_encoding') AS encoding,
    EXISTS (SELECT FROM pg_namespace WHERE nspname = $1) AS "hasSchema",
    ARRAY(
      SELECT relname || '.' || attname
      FROM pg_namespace n
      JOIN pg_class c ON relnamespace = n.oid
      JOIN pg_attribute ON attrelid = c.oid
      WHERE nspname = $1 AND relname IN ('head', 'records')
    ) AS columns`;

/** After an error the caller drops the connection, which rolls back. */
export async function prepareTables(
  client: pg.Client,
  { name, description }: ServerUrl,
  mustExist: boolean,
): Promise<void> {
  // IF NOT EXISTS is not enough: two instances that start together both find nothing.
  await client.query(`BEGIN; SELECT pg_advisory_xact_lock(hashtext('longrange ${name}'))`);
  const { encoding, hasSchema, columns } = (await client.query<Survey>(SURVEY, [name])).rows[0];
  if (encoding !== "UTF8") {
    throw new StoreUnavailable(`The database of ${description} must be UTF8, and is ${encoding}.`);
  }
  if (columns.length === 0) {
    if (mustExist) throw absent(description);
    if (!hasSchema) await client.query(`CREATE SCHEMA "${name}"`);
    await client.query(tables(name));
  } else {
    const head = columns.includes("head.layout")
      ? (await client.query<{ layout: number }>(`SELECT layout FROM "${name}".head`)).rows[0]
      : undefined;
    if (!head)
      throw new StoreUnavailable(`The tables at ${description} are not a Longrange store.`);
    if (head.layout > LAYOUT) throw newerLayout(description, head.layout);
  }
  await client.query("COMMIT");
}
