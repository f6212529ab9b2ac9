import { chmodSync, copyFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { StoreReadOnly } from "../../src/store/event-store.ts";
import { fill, open, readAll, record, records, temporaryFile } from "../store/support.ts";
import { startService } from "../support/harness.ts";
import { GERMAN, runSql, withPostgres } from "../support/postgres.ts";
import { servePair } from "../support/server.ts";
import { capacity } from "../support/server-client.ts";
import { longrange, startInstance } from "../support/server-process.ts";
import { logOf, storeFrom } from "./stores.ts";

/** Root may write anything, unless it gives that power up. */
const through =
  process.getuid?.() === 0
    ? ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
    : [];

function permit(store: string, what: "reading" | "writing"): void {
  const folder = dirname(store);
  for (const name of readdirSync(folder)) {
    chmodSync(join(folder, name), what === "reading" ? 0o444 : 0o644);
  }
  chmodSync(folder, what === "reading" ? 0o555 : 0o755);
}

function lock(store: string): string {
  permit(store, "reading");
  onTestFinished(() => permit(store, "writing"));
  return store;
}

describe("a SQLite store in a read-only folder", () => {
  it.each([
    ["closed", [], 3],
    ["copied with its -wal file", ["-wal"], 4],
    ["copied with its -wal and -shm files", ["-wal", "-shm"], 4],
  ])("is backed up and verified, having been %s", async (_, ends, revisions) => {
    const [source, store] = [await storeFrom(), temporaryFile()];
    await (await startService(await open(source))).send("holdVisit", { visit: "1/01" });
    for (const end of ["", ...ends]) copyFileSync(source + end, store + end);
    lock(store);
    const results = await Promise.all([
      longrange(["backup", "--store", store, temporaryFile()], { through }),
      longrange(["verify", "--store", store], { through }),
    ]);
    const stdout = expect.stringContaining(` ${revisions} revisions of `);
    expect(results).toEqual(Array(2).fill({ status: 0, stdout, stderr: "" }));
  });

  it("is served, but is ready only while it can be written, and the log says why", async () => {
    const store = lock(await storeFrom());
    const instance = await startInstance(["--store", store], { through });
    const cause = `The store ${store} cannot be written: ${store} is read-only to this user.`;
    await expect.poll(() => logOf(instance)).toContainEqual(expect.objectContaining({ cause }));
    for (const revision of [3, 4]) {
      expect((await instance.http("/ready")).status).toBe(503);
      expect(await instance.command("setCapacity", capacity(revision))).toMatchObject({
        message: cause,
      });
      expect(await instance.revision()).toBe(revision);
      permit(store, "writing");
      expect((await instance.http("/ready")).status).toBe(200);
      await instance.send("setCapacity", capacity(revision));
      permit(store, "reading");
    }
  });
});

withPostgres("a PostgreSQL store that cannot be written", (postgres) => {
  const nameOf = (url: string) => new URL(url).pathname.slice(1);

  it("is not ready, says why, and is still backed up", async () => {
    const store = await postgres().freshDatabase();
    const served = await servePair({}, await open(store));
    await runSql(store, `ALTER DATABASE ${nameOf(store)} SET default_transaction_read_only = on`);
    await postgres().restart();
    await expect.poll(async () => (await served.http("/ready")).text).toContain("is read-only.");
    expect(served.lines("Not ready").at(-1).cause).toMatch(/written: .* read-only transaction\.$/);
    expect((await longrange(["backup", "--store", store, temporaryFile()])).status).toBe(0);
  });

  it("is known at once to have refused, though it answers in German", async ({ skip }) => {
    const url = await postgres().freshDatabase();
    await fill(await open(url), records(1));
    const refusal = await runSql(url, `SET lc_messages = '${GERMAN}'; SELECT 1 / 0`).catch(
      (e) => e,
    );
    skip(refusal.severity !== "FEHLER" && !process.env.CI, "this server has no German");
    await runSql(
      url,
      `ALTER DATABASE ${nameOf(url)} SET lc_messages = '${GERMAN}';
       CREATE ROLE leser LOGIN PASSWORD 'sesam';
       GRANT USAGE ON SCHEMA longrange TO leser;
       GRANT SELECT ON ALL TABLES IN SCHEMA longrange TO leser`,
    );
    // An append whose outcome was in doubt would be tried for an hour.
    const settleMs = 3_600_000;
    const store = await open(url.replace(/\/\/.*@/, "//leser:sesam@"), { settleMs });
    await expect(store.append(record(2))).rejects.toThrow(/cannot be written: keine Berechtigung/);
    await expect(store.ping()).rejects.toThrow(StoreReadOnly);

    // Class 57 also holds the errors that end a session, after which the outcome is in doubt.
    await runSql(
      url,
      `CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql
       AS 'BEGIN PERFORM pg_cancel_backend(pg_backend_pid()), pg_sleep(60); END';
       CREATE TRIGGER stall AFTER INSERT ON longrange.records EXECUTE FUNCTION stall()`,
    );
    const writer = await open(url, { settleMs });
    await expect(writer.append(record(2))).rejects.toThrow(/^The store .* Benutzeraufforderung\.$/);
    expect(await readAll(store)).toEqual(records(1));
  });
});
