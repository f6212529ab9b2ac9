import type pg from "pg";
import { type LogName, StoreUnavailable } from "../event-store.ts";
import { absent, LAYOUT, newerLayout, TABLES } from "../log.ts";
import type { StoreOptions } from "../options.ts";
import type { ServerUrl } from "../server-url.ts";

/** The one row of `head` is the lock on which writers queue. */
const create = (schema: string, log: LogName): string => `
  CREATE TABLE "${schema}".${TABLES[log].records} (
    revision bigint PRIMARY KEY,
    checksum text NOT NULL,
    payload text NOT NULL
  );
  CREATE TABLE "${schema}".${TABLES[log].head} (layout integer PRIMARY KEY, revision bigint NOT NULL);
  INSERT INTO "${schema}".${TABLES[log].head} VALUES (${LAYOUT}, 0)`;

/** Statements that give on the scenarios' tables each right that is held on the plan's. */
const SAME_GRANTS = `
  SELECT format('GRANT %s ON %I.%I TO %s', privilege_type, nspname, 'scenario_' || relname,
    CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END) AS statement
  FROM pg_namespace n
  JOIN pg_class c ON relnamespace = n.oid,
  aclexplode(coalesce(relacl, acldefault('r', relowner)))
  WHERE nspname = $1 AND relname IN ('head', 'records')`;

async function addScenarios(client: pg.Client, schema: string): Promise<void> {
  await client.query(create(schema, "scenarios"));
  const { rows } = await client.query<{ statement: string }>(SAME_GRANTS, [schema]);
  await client.query(rows.map(({ statement }) => statement).join(";"));
}

interface Survey {
  readonly encoding: string;
  readonly hasSchema: boolean;
  readonly mayCreate: boolean;
  /** Each as `table.column`. */
  readonly columns: string[];
}

const SURVEY = `
  SELECT current_setting('server_encoding') AS encoding,
    EXISTS (SELECT FROM pg_namespace WHERE nspname = $1) AS "hasSchema",
    current_setting('transaction_read_only') = 'off' AND EXISTS (
      SELECT FROM pg_namespace WHERE nspname = $1 AND has_schema_privilege(oid, 'CREATE')
    ) AS "mayCreate",
    ARRAY(
      SELECT relname || '.' || attname
      FROM pg_namespace n
      JOIN pg_class c ON relnamespace = n.oid
      JOIN pg_attribute ON attrelid = c.oid
      WHERE nspname = $1 AND relname IN ('head', 'records', 'scenario_head')
    ) AS columns`;

/** After an error the caller drops the connection, which rolls back. */
export async function prepareTables(
  client: pg.Client,
  { name, description }: ServerUrl,
  { mustExist, readOnly }: StoreOptions,
): Promise<void> {
  // IF NOT EXISTS is not enough: two instances that start together both find nothing.
  await client.query(`BEGIN; SELECT pg_advisory_xact_lock(hashtext('longrange ${name}'))`);
  const { rows } = await client.query<Survey>(SURVEY, [name]);
  const { encoding, hasSchema, mayCreate, columns } = rows[0];
  if (encoding !== "UTF8") {
    throw new StoreUnavailable(`The database of ${description} must be UTF8, and is ${encoding}.`);
  }
  if (columns.length === 0) {
    if (mustExist) throw absent(description);
    if (!hasSchema) await client.query(`CREATE SCHEMA "${name}"`);
    await client.query(create(name, "plan"));
    await addScenarios(client, name);
  } else {
    const head = columns.includes("head.layout")
      ? (await client.query<{ layout: number }>(`SELECT layout FROM "${name}".head`)).rows[0]
      : undefined;
    if (!head)
      throw new StoreUnavailable(`The tables at ${description} are not a Longrange store.`);
    if (head.layout > LAYOUT) throw newerLayout(description, head.layout);
    const lacksScenarios = !columns.includes("scenario_head.revision");
    if (lacksScenarios && mayCreate && !readOnly) await addScenarios(client, name);
  }
  await client.query("COMMIT");
}
