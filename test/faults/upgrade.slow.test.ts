// The fixtures hold one history, as the last release wrote it to each kind of store and to a backup.
import { copyFileSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { DatabaseSync } from "@photostructure/sqlite";
import pg from "pg";
import { expect, it } from "vitest";
import { checksumOf } from "../../src/store/checksum.ts";
import { fill, open, readAll, records, temporaryFile } from "../store/support.ts";
import { factsAt } from "../support/eventstoredb/reading.ts";
import { temporaryStandIn } from "../support/eventstoredb/start.ts";
import { startService } from "../support/harness.ts";
import { runSql, withPostgres } from "../support/postgres.ts";
import { launch, longrange } from "../support/server-process.ts";

const fixture = (name: string) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
const BACKUP = fixture("format-1.jsonl");
const COMMITS = readFileSync(BACKUP, "utf8")
  .split("\n")
  .slice(1, -2)
  .map((line) => JSON.parse(line).payload);

const serve = (store: string, env = {}) =>
  launch(["serve", "--port", "0", "--store", store], { env });

/** It has the whole history, takes a command and a scenario, and opens again. */
async function expectWhole(location: string, commits = COMMITS) {
  const { service, store, send } = await startService(await open(location));
  expect(service.history.commits).toEqual(commits);
  await send("publishLrp", { from: "2027-06-01" });
  expect(await store.ping()).toEqual([]);
  await service.close();
  const again = await startService(await open(location));
  expect(again.service.history.commits).toEqual(service.history.commits);
  expect(await readAll(await fill(again.store.scenarios, records(1)))).toEqual(records(1));
  return service.history.commits;
}

async function expectSameBackup(store: string) {
  const file = temporaryFile();
  expect(await longrange(["backup", "--store", store, file])).toMatchObject({ status: 0 });
  expect(readFileSync(file, "utf8")).toBe(readFileSync(BACKUP, "utf8"));
}

async function expectAllFacts(url: string, commits) {
  const facts = await factsAt(url)();
  expect(facts.map(({ data, metadata }) => [metadata.revision, data])).toEqual(
    commits.flatMap(({ revision, events }) => events.map((event) => [revision, event])),
  );
}

it("a SQLite store opens whole, though its upgrade was killed half-way", async () => {
  const store = temporaryFile();
  copyFileSync(fixture("format-1.sqlite"), store);
  const connection = new URL("../../dist/store/sqlite/connection.js", import.meta.url);
  const dieBeforeCommit = `
    import { Connection } from "${connection}";
    const { exec } = Connection.prototype;
    Connection.prototype.exec = function (sql) {
      exec.call(this, sql);
      if (sql.includes("CREATE TABLE")) process.kill(process.pid, "SIGKILL");
    };`;
  const NODE_OPTIONS = `--import=data:text/javascript,${encodeURIComponent(dieBeforeCommit)}`;
  expect(await serve(store, { NODE_OPTIONS }).exited).toEqual({
    status: null,
    stdout: "",
    stderr: "",
  });

  await expectSameBackup(store);
  const db = new DatabaseSync(store);
  expect(db.prepare("SELECT name FROM sqlite_schema").all()).toHaveLength(2);
  db.close();
  await expectWhole(store);
});

it("an EventStoreDB store opens whole and gets its facts, though killed half-way", async () => {
  const { url, log } = await temporaryStandIn();
  const written = JSON.parse(String(gunzipSync(readFileSync(fixture("format-1.esdb.json.gz")))));
  // One more record, with too many facts for one append.
  const fact = COMMITS.flatMap(({ events }) => events).find(({ type }) => type === "CapacitySet");
  const long = { ...COMMITS.at(-1), revision: 12, events: Array(600).fill(fact) };
  const data = JSON.stringify(long);
  const envelope = { layout: 1, checksum: checksumOf({ revision: 12, payload: data }), parts: 0 };
  written.push({ ...written.at(-1), id: "", data, metadata: JSON.stringify(envelope) });
  for (const { stream, data, metadata, ...event } of written) {
    const bytes = { data: Buffer.from(data), metadata: Buffer.from(metadata) };
    log.append(stream, log.events(stream).length - 1, [{ ...event, ...bytes }]);
  }
  // The first record is in parts, and a writer died in those of a second.
  const [kept, left] = [...log.streams.keys()].filter((name) => name.includes(".parts-"));

  const dying = serve(url);
  log.afterAppend = async () => void (await dying.stop("SIGKILL"));
  await dying.exited;
  log.afterAppend = () => {};
  expect(log.events("longrange.facts")).toHaveLength(500);

  await expectAllFacts(url, await expectWhole(url, [...COMMITS, long]));
  await expect.poll(() => [log.exists(kept), log.exists(left)]).toEqual([true, false]);
});

withPostgres("what the last release wrote", (postgres) => {
  async function oldStore() {
    const url = await postgres().freshDatabase();
    await runSql(url, readFileSync(fixture("format-1.sql"), "utf8"));
    return url;
  }

  it("to PostgreSQL opens whole, though its upgrade was killed half-way", async () => {
    const url = await oldStore();
    const holder = new pg.Client(url);
    await holder.connect();
    await holder.query(`
      SELECT pg_advisory_lock(7);
      CREATE FUNCTION wait() RETURNS event_trigger LANGUAGE plpgsql
      AS 'BEGIN PERFORM pg_advisory_xact_lock(7); END';
      CREATE EVENT TRIGGER wait ON ddl_command_end EXECUTE FUNCTION wait()`);
    const dying = serve(url);
    await expect.poll(() => runSql(url, "SELECT FROM pg_locks WHERE NOT granted")).toHaveLength(1);
    await dying.stop("SIGKILL");
    await holder.end();

    await expectSameBackup(url);
    expect(await runSql(url, "SELECT FROM pg_tables WHERE schemaname = 'longrange'")).toHaveLength(
      2,
    );
    await expectWhole(url);
  });

  it("to PostgreSQL serves a user who cannot upgrade it, who gains scenarios once it is", async () => {
    const url = await oldStore();
    await runSql(
      url,
      `CREATE ROLE service LOGIN PASSWORD 'sesame';
       GRANT USAGE ON SCHEMA longrange TO service;
       GRANT SELECT, INSERT ON longrange.records TO service;
       GRANT SELECT, UPDATE ON longrange.head TO service`,
    );
    const { send, store } = await startService(
      await open(url.replace(/\/\/.*@/, "//service:sesame@")),
    );
    await send("publishLrp", { from: "2027-06-01" });
    expect(await store.ping()).toEqual([
      expect.stringMatching(/^Scenarios cannot be kept\. .* as a user who may create it\.$/),
    ]);
    await open(url);
    await fill(store.scenarios, records(1));
    expect(await store.ping()).toEqual([]);
  });

  it("to a backup is restored whole into each kind of store", async () => {
    const { url } = await temporaryStandIn();
    const [commits] = await Promise.all(
      [url, temporaryFile(), await postgres().freshDatabase()].map(async (store) => {
        expect(await longrange(["restore", "--store", store, BACKUP])).toMatchObject({ status: 0 });
        return expectWhole(store);
      }),
    );
    await expectAllFacts(url, commits);
  });
});
