import { PassThrough } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { jsonEvent, NO_STREAM } from "@eventstore/db-client";
import { describe, expect, it } from "vitest";
import { backup } from "../../src/store/backup.ts";
import { StoreReadOnly } from "../../src/store/event-store.ts";
import { selfSigned } from "../support/certificate.ts";
import { stockClient } from "../support/eventstoredb/reading.ts";
import { temporaryStandIn } from "../support/eventstoredb/start.ts";
import { planFile, startService } from "../support/harness.ts";
import { fill, follower, open, readAll, record, records, temporaryFolder } from "./support.ts";

/** Its followers are so far behind that no test can pass by waiting for them. */
const cluster = () => temporaryStandIn({ nodes: 3, lagMs: 3_600_000 });

describe("a cluster whose followers lag", () => {
  it("shows a stock client that asks a follower nothing new", async () => {
    const { nodes, url } = await cluster();
    await fill(await open(url), records(1));
    const client = stockClient(`esdb://127.0.0.1:${nodes[1].port}?tls=false`);
    const reading = client.readStream("longrange", { requiresLeader: false });
    await expect(reading[Symbol.asyncIterator]().next()).rejects.toThrow("longrange not found");
  });

  it("releases through a follower a visit that has just been held", async () => {
    const standIn = await cluster();
    const [one, other] = await Promise.all(
      standIn.nodes.slice(0, 2).map(async (node) => startService(await open(standIn.urlOf(node)))),
    );
    await one.load(planFile([{}]));
    await one.send("holdVisit", { visit: "1/01" });
    expect((await other.send("releaseVisit", { visit: "1/01" })).commit?.revision).toBe(3);
  });

  it("is backed up whole, though the URL asks for a follower", async () => {
    const { url } = await cluster();
    await fill(await open(url), records(4));
    const store = await open(`${url}&nodePreference=follower`, { readOnly: true });
    expect((await backup(store, new PassThrough().resume())).plan).toBe(4);
  });
});

describe("a cluster that changes its leader", () => {
  it("takes an append at the leader that a refusal names, with no doubt of the outcome", async () => {
    const standIn = await cluster();
    const store = await open(standIn.urlOf(standIn.leader), { settleMs: 0 });
    await fill(store, records(1));
    // After the read that comes before an append, so that it is the append that is turned away.
    standIn.beforeWrite = (stream) => {
      if (stream === "longrange") standIn.leader = standIn.nodes[2];
    };
    await fill(store, [record(2)]);
    expect(standIn.leader).toBe(standIn.nodes[2]);
    expect(await readAll(store)).toEqual(records(2));
  });

  it("goes on being written and followed when the leader dies", async () => {
    const standIn = await cluster();
    const [writer, reader] = await Promise.all([open(standIn.url), open(standIn.url)]);
    const following = follower(reader);
    await fill(writer, records(1));
    await following.reaches(1);
    standIn.leader.stop();
    standIn.leader = standIn.nodes[1];
    await fill(writer, [record(2)]);
    await following.reaches(2);
    expect(following.seen).toEqual(records(2));
  });

  it("makes a read again that the leader had when it died", async () => {
    const standIn = await cluster();
    const store = await open(standIn.url);
    await fill(store, records(1));
    standIn.leader.isSilent = true;
    const reading = readAll(store);
    await sleep(200);
    standIn.leader.stop();
    standIn.leader = standIn.nodes[1];
    expect(await reading).toEqual(records(1));
  });

  it("is opened every time while one of its nodes is silent", async () => {
    const standIn = await cluster();
    await fill(await open(standIn.url), records(1));
    standIn.nodes[1].isSilent = true;
    // A third of these ask the silent node first.
    const stores = await Promise.all(Array.from({ length: 20 }, () => open(standIn.url)));
    for (const store of stores) expect(await readAll(store)).toEqual(records(1));
  });
});

describe("a server that knows an event by its id", () => {
  it("takes a repeat as a success, and writes it once", async () => {
    const { url, log } = await temporaryStandIn();
    const [client, event] = [stockClient(url), jsonEvent({ type: "Tried", data: {} })];
    for (const _ of [1, 2])
      await client.appendToStream("s", event, { expectedRevision: NO_STREAM });
    expect(log.events("s")).toHaveLength(1);
  });

  it("holds a record once when a copy that was given up for lost lands with the next", async () => {
    const { url, log } = await temporaryStandIn();
    const store = await open(url, { timeoutMs: 1000 });
    const waiting: (() => void)[] = [];
    log.beforeAppend = () =>
      new Promise((resolve) => {
        if (waiting.push(resolve) > 1) for (const go of waiting) go();
      });
    await fill(store, records(1));
    expect([waiting.length, log.events("longrange").length]).toEqual([2, 1]);
  });
});

describe("a server with TLS and users", () => {
  async function secured() {
    const users = { planner: { password: "p@ss/word" }, reader: { password: "sesame" } };
    const standIn = await temporaryStandIn({
      nodes: 2,
      certificate: selfSigned(temporaryFolder()),
      users,
    });
    const as = (login: string) => standIn.urlOf(standIn.nodes[1]).replace("//", `//${login}`);
    return { as, users, planner: as("planner:p%40ss%2Fword@") };
  }

  it("is written and followed with both, also at the leader that a follower names", async () => {
    const { planner } = await secured();
    const following = follower(await open(planner));
    const store = await fill(await open(planner), records(2));
    await following.reaches(2);
    expect(await store.ping()).toEqual([]);
  });

  it("says why it refuses a login or is not trusted", async () => {
    const { as, planner } = await secured();
    await expect(open(as("planner:wrong@"))).rejects.toThrow(/is unavailable: .*Unauthenticated/);
    await expect(open(as(""))).rejects.toThrow(/is unavailable: .*Access Denied/);
    await expect(open(planner.replace(/\?.*/, ""))).rejects.toThrow(/self.signed certificate/);
  });

  it("is read-only to a user who may not write", async () => {
    const { as, users, planner } = await secured();
    users.reader.mayWrite = /^$/;
    await fill(await open(planner), records(1));
    const store = await open(as("reader:sesame@"));
    expect(await readAll(store)).toEqual(records(1));
    await expect(store.ping()).rejects.toThrow(StoreReadOnly);
    await expect(store.append(record(2))).rejects.toThrow(
      'cannot be written: this user may not append to "longrange".',
    );
  });
});
