import { binaryEvent, EventStoreDBClient, MaxAppendSizeExceededError } from "@eventstore/db-client";
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { DamagedRecord } from "../../src/store/event-store.ts";
import { Streams } from "../../src/store/eventstoredb/streams.ts";
import { parseServerUrl } from "../../src/store/server-url.ts";
import type { StoredEvent } from "../support/eventstoredb/event-log.ts";
import { streamOf } from "../support/eventstoredb/reading.ts";
import { type StandIn, startStandIn } from "../support/eventstoredb/stand-in.ts";
import { startEventStoreDb, withFreshStream } from "../support/eventstoredb/start.ts";
import { at, durableContract, storeContract } from "./contract.ts";
import { forkContract } from "./fork-contract.ts";
import { networkContract } from "./network-contract.ts";
import { rollBackStandIn } from "./roll-back.ts";
import {
  expectSame,
  fill,
  follower,
  largeRecord,
  open,
  readAll,
  record,
  records,
} from "./support.ts";

const realUrl = process.env.TEST_EVENTSTOREDB_URL;

describe(`the EventStoreDB store, on ${realUrl ? "a real server" : "the stand-in"}`, () => {
  let server: Awaited<ReturnType<typeof startEventStoreDb>>;
  beforeAll(async () => {
    server = await startEventStoreDb();
  });
  afterAll(() => server.stop());
  const newLocation = (): string => withFreshStream(server.url);

  storeContract(at(newLocation));
  describe.runIf(!realUrl || /^\w+:\/\/[^,]*tls=false/.test(realUrl))("through a proxy", () => {
    networkContract(newLocation);
  });

  it("hears by subscription of each event from a number on, past or new", async () => {
    const location = newLocation();
    const writer = await fill(await open(location), records(3));
    const url = parseServerUrl(location, "stream");
    const streams = new Streams(url, 5000);
    onTestFinished(() => streams.close());
    const stop = new AbortController();
    let rings = 0;
    const subscribed = streams.subscribe(url.name, 2, () => rings++, stop.signal);
    await expect.poll(() => rings).toBe(1);
    await fill(writer, [record(4)]);
    await expect.poll(() => rings).toBe(2);
    stop.abort();
    await subscribed;
  });
});

describe("the EventStoreDB store, with faults that only the stand-in can make", () => {
  let standIn: StandIn;
  beforeAll(async () => {
    standIn = await startStandIn();
  });
  beforeEach(() => {
    standIn.log.beforeAppend = () => {};
  });
  afterAll(() => standIn.stop());
  const newLocation = (): string => withFreshStream(standIn.url);
  const partsOf = (url: string): (StoredEvent | undefined)[][] =>
    [...standIn.log.streams]
      .filter(([name]) => name.startsWith(`${streamOf(url)}.parts-`))
      .map(([, events]) => events);

  function change(url: string, revision: number, fields: Partial<StoredEvent>): void {
    Object.assign(standIn.log.events(streamOf(url))[revision - 1] ?? {}, fields);
  }

  /** Runs `fault` in place of the third append of a part from now. */
  function atThirdAppend(fault: () => void | Promise<void>): void {
    let appends = 0;
    standIn.log.beforeAppend = (stream) =>
      stream.includes(".parts-") && ++appends === 3 ? fault() : undefined;
  }

  durableContract(newLocation, {
    alter: (url, revision) => change(url, revision, { data: Buffer.from("{}") }),
    remove: (url, revision) =>
      standIn.log.events(streamOf(url)).fill(undefined, revision - 1, revision),
    removable: [1, 2],
    setLayout: (url, layout) =>
      change(url, 3, { metadata: Buffer.from(JSON.stringify({ layout })) }),
  });
  forkContract(
    newLocation,
    rollBackStandIn(() => standIn),
  );

  it("is tested against a server that refuses an append over 1 MiB", async () => {
    const client = EventStoreDBClient.connectionString(standIn.url);
    const event = binaryEvent({ type: "Large", data: Buffer.alloc(1_048_577) });
    await expect(client.appendToStream("large", event)).rejects.toThrow(MaxAppendSizeExceededError);
  });

  it("is neither blocked nor changed by a writer that dies half way", async () => {
    const location = newLocation();
    const [dying, other] = await Promise.all([open(location), open(location)]);
    const never = new Promise<void>(() => {});
    atThirdAppend(() => never);
    const appending = dying.append(largeRecord(1, 3)).catch((error: unknown) => error);
    await expect.poll(() => partsOf(location)[0]?.length).toBe(2);
    expect(await readAll(other)).toEqual([]);
    await fill(other, [largeRecord(1, 2, "other")]);
    await dying.close();
    expect(String(await appending)).toMatch(/is closed\.$/);
    expectSame(await readAll(other), [largeRecord(1, 2, "other")]);
  });

  it("resumes a large record that failed half way, with no part doubled", async () => {
    const location = newLocation();
    const store = await open(location);
    atThirdAppend(() => Promise.reject(new Error("Out of space")));
    await expect(store.append(largeRecord(1, 3))).rejects.toThrow(/^The store .*Out of space\.$/);
    expect(await readAll(store)).toEqual([]);
    await fill(store, [largeRecord(1, 3)]);
    expectSame(await readAll(store), [largeRecord(1, 3)]);
    expect(partsOf(location).map((parts) => parts.length)).toEqual([6]);
  });

  it("names a record that has lost a part", async () => {
    const location = newLocation();
    const store = await fill(await open(location), [record(1), largeRecord(2, 1)]);
    partsOf(location)[0][0] = undefined;
    await expect(readAll(store)).rejects.toEqual(
      new DamagedRecord(2, "it does not match its checksum."),
    );
  });

  it("refuses another program's stream", async () => {
    const location = newLocation();
    await fill(await open(location), records(1));
    change(location, 1, { type: "OrderPlaced" });
    await expect(open(location)).rejects.toThrow(/is not a Longrange store\.$/);
  });

  it("subscribes again after the server restarts", async () => {
    const location = newLocation();
    const [writer, reader] = await Promise.all([open(location), open(location)]);
    const subscribers = (): number => standIn.log.listenerCount(streamOf(location));
    const following = follower(reader);
    await expect.poll(subscribers).toBe(1);
    await standIn.restart();
    await expect.poll(() => writer.append(record(1)).catch(String)).toBe("appended");
    await following.reaches(1);
    await expect.poll(subscribers).toBe(1);
    following.abort();
    await expect.poll(subscribers).toBe(0);
  });

  it.each(["esdb+discover", "kurrentdb", "kurrentdb+discover"])("opens %s://", async (scheme) => {
    const location = newLocation();
    await fill(await open(location), records(1));
    expect(await readAll(await open(location.replace("esdb", scheme)))).toEqual(records(1));
  });

  it("keeps the password out of its description and the client's warnings", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const store = await open(`${standIn.url.replace("//", "//admin:sesame@")}&misspelt=1`);
    await fill(store, records(1));
    expect(store.description).toBe(standIn.url.replace("?tls=false", ""));
    expect(String(warn.mock.calls)).toContain("misspelt");
    expect(String(warn.mock.calls)).not.toContain("sesame");
  });
});
