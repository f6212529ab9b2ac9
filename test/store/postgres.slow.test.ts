import { randomUUID } from "node:crypto";
import pg from "pg";
import { expect, it, onTestFinished } from "vitest";
import { Connections } from "../../src/store/postgres/connections.ts";
import { PostgresLog } from "../../src/store/postgres/postgres-log.ts";
import { parseServerUrl } from "../../src/store/server-url.ts";
import { runSql, withPostgres } from "../support/postgres.ts";
import { at, durableContract, storeContract } from "./contract.ts";
import { forkContract } from "./fork-contract.ts";
import { networkContract } from "./network-contract.ts";
import { rollBackPostgres } from "./roll-back.ts";
import { fill, follower, open, readAll, record, records } from "./support.ts";

const schemaOf = (url: string): string => parseServerUrl(url, "schema").name;

const inSchema = (url: string, sql: string): Promise<unknown> =>
  runSql(url, `SET search_path = "${schemaOf(url)}"; ${sql}`);

withPostgres("the PostgreSQL store", (postgres) => {
  const newLocation = (): string => `${postgres().url}?schema=Plan-${randomUUID()}`;

  storeContract(at(newLocation));
  durableContract(newLocation, {
    alter: (url, revision) =>
      inSchema(url, `UPDATE records SET payload = '{}' WHERE revision = ${revision}`),
    remove: (url, revision) => inSchema(url, `DELETE FROM records WHERE revision = ${revision}`),
    removable: [1, 2, 3],
    setLayout: (url, layout) => inSchema(url, `UPDATE head SET layout = ${layout}`),
  });
  forkContract(newLocation, rollBackPostgres);
  networkContract(newLocation);

  it("keeps writing and following when the database crashes and restarts", async () => {
    const location = newLocation();
    const [writer, reader] = await Promise.all([open(location), open(location)]);
    const following = follower(reader);
    await fill(writer, records(2));
    await following.reaches(2);
    await postgres().restart();
    await fill(writer, [record(3)]);
    await following.reaches(3);
    expect(following.seen).toEqual(records(3));
  });

  it("announces an append to those who listen, and hangs up when they stop", async () => {
    const location = await postgres().freshDatabase();
    const writer = await open(location);
    const url = parseServerUrl(location, "schema");
    const connections = new Connections(url, 5000);
    const log = new PostgresLog(connections, url, "plan");
    await log.page(0);
    const stop = new AbortController();
    let rings = 0;
    const watching = log.watch(0, () => rings++, stop.signal);
    await expect.poll(() => rings).toBe(1);
    await fill(writer, records(1));
    await expect.poll(() => rings).toBe(2);
    stop.abort();
    await watching;
    await connections.close();
  });

  it("commits synchronously in a database that is set not to", async () => {
    const location = await postgres().freshDatabase();
    await runSql(
      location,
      `ALTER DATABASE ${location.split("/").at(-1)} SET synchronous_commit = off`,
    );
    const store = await open(location);
    await inSchema(
      location,
      "ALTER TABLE records ADD mode text DEFAULT current_setting('synchronous_commit')",
    );
    await fill(store, records(1));
    expect(await runSql(location, "SELECT mode FROM longrange.records")).toEqual([{ mode: "on" }]);
  });

  it("knows that nothing was written when it cannot get the lock", async () => {
    const location = newLocation();
    const store = await open(location, { timeoutMs: 1000 });
    const holder = new pg.Client(location);
    await holder.connect();
    onTestFinished(() => holder.end());
    await holder.query(`BEGIN; SELECT FROM "${schemaOf(location)}".head FOR UPDATE`);
    await expect(store.append(record(1))).rejects.toThrow(/^The store .* due to lock timeout\.$/);
    await holder.query("ROLLBACK");
    expect(await readAll(store)).toEqual([]);
  });

  it("refuses another program's tables, and a database that is not UTF-8", async () => {
    await runSql(postgres().url, "CREATE SCHEMA shop; CREATE TABLE shop.records (artist text)");
    await expect(open(`${postgres().url}?schema=shop`)).rejects.toThrow(
      /are not a Longrange store\.$/,
    );
    await runSql(postgres().url, "CREATE DATABASE latin ENCODING LATIN1 TEMPLATE template0");
    await expect(open(postgres().url.replace(/postgres$/, "latin"))).rejects.toThrow(
      /must be UTF8, and is LATIN1\.$/,
    );
  });

  it("logs in with an encoded password, and never shows one", async () => {
    await runSql(postgres().url, "CREATE ROLE planner SUPERUSER LOGIN PASSWORD 'p@ss/w%rd é'");
    const { host } = new URL(postgres().url);
    const password = encodeURIComponent("p@ss/w%rd é");
    for (const url of [
      `postgresql://planner:${password}@${host}/postgres`,
      `postgresql://planner@${host}/postgres?password=${password}`,
    ]) {
      expect((await open(url)).description).toBe(`postgresql://${host}/postgres`);
    }
    await expect(open(`postgres://planner:wrong@${host}/postgres`)).rejects.toThrow(
      `The store postgres://${host}/postgres is unavailable: password authentication failed for user "planner".`,
    );
  });
});
