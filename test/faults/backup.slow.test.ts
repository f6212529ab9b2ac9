import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { open, readAll, temporaryFile } from "../store/support.ts";
import { startEventStoreDb } from "../support/eventstoredb/start.ts";
import { startService } from "../support/harness.ts";
import { withPostgres } from "../support/postgres.ts";
import { serve } from "../support/server.ts";
import { everything } from "../support/server-client.ts";
import { longrange } from "../support/server-process.ts";
import { sharedText, withSharedData } from "../support/shared-data.ts";
import { storeFrom } from "./stores.ts";

async function succeed(...args: string[]) {
  const { status, stdout, stderr } = await longrange(args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

async function expectFailure(args: string[], words: string) {
  const { status, stdout, stderr } = await longrange(args);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toContain(words);
  return stdout;
}

async function backupOf(store: string) {
  const file = `${temporaryFile()}.jsonl`;
  await succeed("backup", "--store", store, file);
  return file;
}

describe("longrange backup", () => {
  it("replaces a file only when told to, and never its store", async () => {
    const [store, file] = [await storeFrom(), temporaryFile()];
    writeFileSync(file, "precious");
    await expectFailure(["backup", "--store", store, file], "exists already");
    expect(readFileSync(file, "utf8")).toBe("precious");
    await expectFailure(["backup", "--store", store, "--force", store], "belongs to the store");
    expect(await succeed("backup", "--store", store, "--force", file)).toContain(
      "Wrote 3 revisions",
    );
    expect(readdirSync(dirname(file))).toHaveLength(1);
  });

  it("creates nothing for a store or a folder that is not there", async () => {
    const absent = temporaryFile();
    await expectFailure(["backup", "--store", absent, `${absent}.jsonl`], absent);
    await expectFailure(
      ["backup", "--store", await storeFrom(), `${absent}/b.jsonl`],
      "cannot be written",
    );
    expect(readdirSync(dirname(absent))).toEqual([]);
  });
});

describe("longrange restore", () => {
  it("writes nothing of a backup that is missing, not understood, or of another plan", async () => {
    const target = temporaryFile();
    await expectFailure(["restore", "--store", target, `${target}.jsonl`], "no such file");
    expect(existsSync(target)).toBe(false);

    const newer = await backupOf(
      await storeFrom((payload) => payload.replace('"format":2', '"format":3')),
    );
    await expectFailure(["restore", "--store", target, newer], "it is in format 3");
    const withScenario = await storeFrom();
    await (await open(withScenario)).scenarios.append({ revision: 1, payload: '{"format":3}' });
    await expectFailure(
      ["restore", "--store", target, await backupOf(withScenario)],
      "Revision 1 of the scenarios' log cannot be read: it is in format 3",
    );
    expect(await readAll(await open(target))).toEqual([]);

    const other = await storeFrom((payload) => payload.replace('"planner"', '"other"'));
    await expectFailure(
      ["restore", "--store", other, await backupOf(await storeFrom())],
      "an empty store",
    );
  });
});

describe("longrange verify", () => {
  it("names the revision of each fault", async () => {
    const store = await storeFrom((payload) =>
      payload.replace('"explanation":"1/02', '"explanation":"'),
    );
    const faults = await expectFailure(["verify", "--store", store], "found 1 fault.");
    expect(faults).toBe("Revision 2: The move of 1/02 is not explained.\n");
  });
});

withSharedData("the flown cycle and its history", () => {
  withPostgres("through every store", (postgres) => {
    it("come back unchanged", async () => {
      const [first, last] = [temporaryFile(), temporaryFile()];
      const { send, store } = await startService(await open(first));
      await send("importFile", { name: "cycle.json", text: sharedText("data/flown-cycle.json") });
      await send("publishLrp", { reason: "The first LRP 🔭" });
      const [header, ...rows] = sharedText("data/flown-cycle-executions.csv").split("\n");
      for (let row = 0; row < 100; row += 10) {
        await send("importFile", {
          name: "flown.csv",
          text: [header, ...rows.slice(row, row + 10)].join("\n"),
        });
      }
      await send("publishLrp");
      const eventStoreDb = await startEventStoreDb();
      onTestFinished(eventStoreDb.stop);

      const original = await backupOf(first);
      let file = original;
      for (const next of [await postgres().freshDatabase(), eventStoreDb.url, last]) {
        expect(await succeed("restore", "--store", next, file)).toContain("Restored 13 revisions");
        file = await backupOf(next);
        expect(readFileSync(file).equals(readFileSync(original))).toBe(true);
      }
      expect(await succeed("verify", "--store", last)).toContain("found no fault");
      const seen = await everything(await serve({}, await open(last)));
      expect(seen).toEqual(await everything(await serve({}, store)));
    });
  });
});
