// A store loses records under running servers, and the manual's steps bring them back.
import { renameSync, rmSync } from "node:fs";
import { expect, it } from "vitest";
import { proxyTo } from "../store/proxy.ts";
import { temporaryFile, temporaryFolder } from "../store/support.ts";
import { withPostgres } from "../support/postgres.ts";
import { LINKED_PAIR } from "../support/server.ts";
import { everything } from "../support/server-client.ts";
import { longrange, startInstance } from "../support/server-process.ts";
import { logOf, storeFrom } from "./stores.ts";

type Instance = Awaited<ReturnType<typeof startInstance>>;

/** Waits for the alarm, which nobody has to ask for, and returns its line of the log. */
async function alarmOf(instance: Instance) {
  const alarm = () => logOf(instance).find(({ file }) => file);
  await expect.poll(alarm).toMatchObject({ level: "error", msg: "Not ready" });
  expect(await instance.http("/ready")).toMatchObject({
    status: 503,
    text: expect.stringContaining("This instance's history is no longer the store's."),
  });
  for (const name of ["holdVisit", "releaseVisit"]) {
    expect(await instance.command(name, { visit: "1/02" })).toMatchObject({
      code: "STORE_UNAVAILABLE",
      message: alarm().cause,
    });
  }
  return alarm();
}

async function succeed(...args: string[]) {
  expect(await longrange(args)).toMatchObject({ status: 0, stderr: "" });
}

it.each([
  ["removed", (store: string) => rmSync(store), 1],
  ["replaced by an older copy", (store: string, older: string) => renameSync(older, store), 4],
])("a SQLite file that is %s is restored from the rescue", async (_, fault, first) => {
  const [store, older] = [await storeFrom(), await storeFrom()];
  const instance = await startInstance(["--store", store]);
  await instance.send("holdVisit", { visit: "1/01" });
  const before = await everything(instance);
  fault(store, older);
  const { lost, file } = await alarmOf(instance);
  expect(lost).toEqual([{ log: "plan", first, last: 4 }]);
  expect(await everything(instance)).toEqual(before);

  expect((await instance.stop("SIGTERM")).status).toBe(0);
  await succeed("restore", "--store", store, file);
  expect(await everything(await startInstance(["--store", store]))).toEqual(before);
});

withPostgres("PostgreSQL that comes back from a base backup", (postgres) => {
  it("is not appended to by the instance that holds the revision that it lacks", async () => {
    const store = await postgres().freshDatabase();
    const proxy = await proxyTo(store);
    const flags = ["--store", proxy.url, "--rescue-folder", temporaryFolder()];
    const first = await startInstance(flags);
    await first.load(LINKED_PAIR);
    const comeBack = await postgres().baseBackup();
    expect(await first.send("holdVisit", { visit: "1/01", reason: "Lost" })).toBe(2);
    const held = await everything(first);

    // The first is kept away until another has made a revision 2 of its own.
    proxy.set("down");
    await comeBack();
    const second = await startInstance(["--store", store]);
    expect(await second.send("publishLrp")).toBe(2);
    proxy.set("up");
    const { lost, file } = await alarmOf(first);
    expect(lost).toEqual([{ log: "plan", first: 2, last: 2 }]);
    expect([await second.revision(), (await second.http("/ready")).status]).toEqual([2, 200]);

    await first.stop("SIGKILL");
    const side = temporaryFile();
    const [restart, mixing] = await Promise.all([
      longrange(["serve", "--port", "0", ...flags]),
      longrange(["restore", "--store", store, file]),
      succeed("restore", "--store", side, file),
      succeed("verify", "--store", store),
    ]);
    expect(restart.stderr).toMatch(
      /^error: The store \S+ lacks revision 2, which this instance held/,
    );
    expect(mixing.stderr).toContain("holds a revision 2 that is not in the backup");
    expect(await everything(await startInstance(["--store", side]))).toEqual(held);
  });
});
