import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { DatabaseSync as Database } from "@photostructure/sqlite";
import { describe, expect, it, onTestFinished } from "vitest";
import { checksumOf } from "../../src/store/checksum.ts";
import { DamagedRecord, StoreUnavailable } from "../../src/store/event-store.ts";
import { Connection } from "../../src/store/sqlite/connection.ts";
import { prepareTables } from "../../src/store/sqlite/tables.ts";
import { at, durableContract, storeContract } from "./contract.ts";
import { forkContract } from "./fork-contract.ts";
import { rollBackSqlite } from "./roll-back.ts";
import {
  fill,
  follower,
  largeRecord,
  limitPages,
  open,
  readAll,
  record,
  records,
  temporaryFile,
} from "./support.ts";

function runSql(path: string, sql: string): void {
  const db = new Database(path);
  db.exec(sql);
  db.close();
}

/** Another process that runs `sql` in a transaction, and holds the lock until it is told to commit. */
async function otherWriter(path: string, sql: string): Promise<() => void> {
  const script = `
    const db = new (require("@photostructure/sqlite").DatabaseSync)(process.argv[1]);
    db.exec("BEGIN IMMEDIATE;" + process.argv[2]);
    console.log("locked");
    process.stdin.resume().on("end", () => db.exec("COMMIT"));`;
  const child = spawn(process.execPath, ["-e", script, path, sql]);
  onTestFinished(() => void child.kill());
  await once(child.stdout, "data");
  return () => child.stdin.end();
}

describe("the SQLite store", () => {
  storeContract(at(temporaryFile));
  durableContract(temporaryFile, {
    alter: (path, revision) =>
      runSql(path, `UPDATE records SET payload = '{}' WHERE revision = ${revision}`),
    remove: (path, revision) => runSql(path, `DELETE FROM records WHERE revision = ${revision}`),
    removable: [1, 2, 3],
    setLayout: (path, layout) => runSql(path, `PRAGMA user_version = ${layout}`),
  });
  forkContract(temporaryFile, rollBackSqlite);

  it("creates its folders, and is whole in one file once closed", async () => {
    const path = join(dirname(temporaryFile()), "new", "folder", "plan.db");
    await (await fill(await open(path), records(2))).close();
    expect(readdirSync(dirname(path))).toEqual(["plan.db"]);
    const copy = join(dirname(path), "a name with ?, # and %41 in it é.db");
    copyFileSync(path, copy);
    expect(await readAll(await open(copy))).toEqual(records(2));
  });

  it("syncs a write-ahead log at each commit", () => {
    const path = temporaryFile();
    const db = new Connection(path, "mode=rwc");
    db.exec("PRAGMA store.synchronous = OFF");
    prepareTables(db, path);
    expect(db.statement("PRAGMA store.journal_mode").get()).toEqual({ journal_mode: "wal" });
    expect(db.statement("PRAGMA store.synchronous").get()).toEqual({ synchronous: 2 });
    db.close();
  });

  it("runs on an SQLite that has the fix for the WAL-reset bug, which came in 3.51.3", () => {
    const db = new Connection(temporaryFile(), "mode=rwc");
    const { version } = db.statement("SELECT sqlite_version() AS version").get();
    const [major, minor, patch] = version.split(".").map(Number);
    expect(major * 1e6 + minor * 1e3 + patch).toBeGreaterThanOrEqual(3_051_003);
    db.close();
  });

  it("waits for another process without stalling, and follows what it wrote", async () => {
    const path = temporaryFile();
    const store = await open(path, { timeoutMs: 60_000 });
    const following = follower(store);
    const commit = await otherWriter(
      path,
      `UPDATE head SET revision = 1;
       INSERT INTO records VALUES (1, '${checksumOf(record(1))}', '${record(1).payload}')`,
    );
    const appending = store.append(record(1, "rival"));
    expect(await Promise.race([appending, sleep(50, "still waiting")])).toBe("still waiting");
    expect(await readAll(await open(path))).toEqual([]);
    commit();
    await following.reaches(1);
    expect(await appending).toBe("conflict");
  });

  it("gives up on a lock that is never released", async () => {
    const path = temporaryFile();
    const store = await open(path, { timeoutMs: 50 });
    await otherWriter(path, "");
    await expect(store.append(record(1))).rejects.toEqual(
      new StoreUnavailable(
        `The store ${path} is unavailable: another process is keeping it locked.`,
      ),
    );
  });

  it("reports a full disk, writes nothing, and goes on when there is room", async () => {
    const path = temporaryFile();
    const store = await fill(await open(path), records(1));
    await limitPages(store, 20);
    await expect(store.append(largeRecord(2, 1))).rejects.toThrow(
      `The store ${path} is unavailable: the disk is full.`,
    );
    expect(await readAll(store)).toEqual(records(1));
    await limitPages(store, 10_000);
    await fill(store, [largeRecord(2, 1)]);
    await store.close();
  });

  it.each([
    [
      "bytes that are not UTF-8",
      (file: Buffer, place: number) => file.fill(0xff, place, place + 4),
    ],
    [
      "a wiped page",
      (file: Buffer, place: number) => file.fill(0, place & ~4095, (place | 4095) + 1),
    ],
  ])("names the record that %s on the disk has damaged", async (_, spoil) => {
    const path = temporaryFile();
    const all = records(4).map(({ revision }) => record(revision, `mark ${revision}`.padEnd(3000)));
    await (await fill(await open(path), all)).close();
    const file = readFileSync(path);
    const copy = temporaryFile();
    writeFileSync(copy, spoil(file, file.indexOf("mark 3")));
    const error = await readAll(await open(copy)).catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(DamagedRecord);
    expect(error).toHaveProperty("revision", 3);
  });

  it.each([
    ["text", (path: string) => writeFileSync(path, '{"visits": []}')],
    ["one byte", (path: string) => writeFileSync(path, "x")],
    ["another program's database", (path: string) => runSql(path, "CREATE TABLE records (name)")],
  ])("leaves alone a file that holds %s", async (_, write) => {
    const path = temporaryFile();
    write(path);
    const before = readFileSync(path);
    await expect(open(path)).rejects.toEqual(
      new StoreUnavailable(`The file ${path} is not a Longrange store.`),
    );
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  it("refuses a folder, and a path through a file", async () => {
    const path = temporaryFile();
    await expect(open(dirname(path))).rejects.toThrow(/^A store must be a file, and /);
    writeFileSync(path, "");
    await expect(open(join(path, "plan.db"))).rejects.toThrow(StoreUnavailable);
  });
});
