import { statSync, writeFileSync } from "node:fs";
import { DatabaseSync as Database } from "@photostructure/sqlite";
import { describe, expect, it } from "vitest";
import { limitPages, open, temporaryFile } from "../store/support.ts";
import { planFile, startService } from "../support/harness.ts";
import { LINKED_PAIR, servePair } from "../support/server.ts";
import { type Client, everything } from "../support/server-client.ts";
import { longrange, startInstance } from "../support/server-process.ts";
import { storeFrom } from "./stores.ts";

describe("an append that does not fit", () => {
  const [{ visits }] = planFile(Array.from({ length: 90 }, () => ({}))).proposals;
  const proposals = ["2", "3", "4", "5", "6", "7", "8", "9"].map((id) => ({ id, visits }));
  const large = { name: "large.json", text: JSON.stringify(planFile([], { proposals })) };

  async function expectRefused(client: Client, message: RegExp) {
    const before = await everything(client);
    const changes = await client.subscribe("subscription { changes { command } }");
    expect(await client.command("importFile", large)).toMatchObject({
      code: "STORE_UNAVAILABLE",
      message: expect.stringMatching(message),
    });
    expect(await everything(client)).toEqual(before);
    expect(await client.send("publishLrp")).toBe(2);
    expect(await changes.take(1)).toEqual([{ data: { changes: { command: "publishLrp" } } }]);
  }

  it("on a full disk is a clear error, and changes nothing", async () => {
    const store = await open(temporaryFile());
    await limitPages(store, 22);
    const served = await servePair({}, store);
    await expectRefused(served, /^The store .* is unavailable: the disk is full\.$/);
  });

  it("as the system refuses the write leaves a sound store", async () => {
    const store = temporaryFile();
    const instance = await startInstance(["--store", store], { fileBlocks: 256 });
    await instance.load(LINKED_PAIR);
    await expectRefused(instance, /^The store .* is unavailable: disk I\/O error\.$/);
    await instance.stop("SIGKILL");
    expect((await longrange(["verify", "--store", store])).stdout).toMatch(
      /2 revisions .* no fault/,
    );
  });
});

it("serves and stops though its log cannot be written", async () => {
  const [logFile, fileBlocks] = [temporaryFile(), 256];
  writeFileSync(logFile, Buffer.alloc(fileBlocks * 1024));
  const instance = await startInstance(["--store", temporaryFile()], { fileBlocks, logFile });
  await instance.load(LINKED_PAIR);
  expect((await instance.stop("SIGTERM")).status).toBe(0);
  expect(statSync(logFile).size).toBe(fileBlocks * 1024);
});

describe("start-up", () => {
  async function expectStopped(store: string, cause: string) {
    expect(await longrange(["serve", "--store", store, "--port", "0"])).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(
        `^error: Revision 2 of the store cannot be read: ${cause}.*\n$`,
      ),
    });
  }

  it("stops at a record that was altered", async () => {
    const store = await storeFrom();
    const db = new Database(store);
    db.exec("UPDATE records SET payload = replace(payload, '1/01', '1/02') WHERE revision = 2");
    db.close();
    await expectStopped(store, "it does not match its checksum");
  });

  it("says when the record that was altered is a scenario's, as verify does", async () => {
    const store = await storeFrom();
    const { send, service } = await startService(await open(store));
    await send("createScenario", { name: "trial" });
    await service.close();
    const db = new Database(store);
    db.exec("UPDATE scenario_records SET payload = replace(payload, 'trial', 'other')");
    db.close();
    for (const command of [["serve", "--port", "0"], ["verify"]]) {
      expect(await longrange([...command, "--store", store])).toMatchObject({
        status: 1,
        stderr: expect.stringContaining("Revision 1 of the scenarios' log cannot be read"),
      });
    }
  });

  it.each([
    ["a newer format", '"format":2', '"format":3', "it is in format 3, and this release reads"],
    ["an unknown event", '"ConstraintAdded"', '"Unheard"', "events"],
  ])("stops at %s", async (_, sound, spoilt, cause) => {
    await expectStopped(await storeFrom((payload) => payload.replace(sound, spoilt)), cause);
  });
});
