import fc from "fast-check";
import { expect, it } from "vitest";
import { DamagedRecord, type EventStore, StoreUnavailable } from "../../src/store/event-store.ts";
import { PAGE } from "../../src/store/log.ts";
import {
  expectSame,
  fill,
  follower,
  largeRecord,
  open,
  readAll,
  record,
  records,
  unsealed,
} from "./support.ts";

/** Makes an empty log, and returns a way to open it any number of times. */
type NewLog = () => Promise<() => Promise<EventStore>>;

export const at =
  (newLocation: () => string): NewLog =>
  async () => {
    const location = newLocation();
    return () => open(location);
  };

/** What every store must do. */
export function storeContract(newLog: NewLog): void {
  const newStore = async (): Promise<EventStore> => (await newLog())();
  const instances = async (count: number): Promise<EventStore[]> =>
    Promise.all(Array.from({ length: count }, await newLog()));

  it("starts empty", async () => {
    const store = await newStore();
    await store.ping();
    expect(await readAll(store)).toEqual([]);
  });

  it("reads in order from any revision, across pages", async () => {
    const all = records(PAGE.records + 2);
    const store = await fill(await newStore(), all);
    for (const after of [0, all.length - 1, all.length, all.length + 5]) {
      expect(await readAll(store, after)).toEqual(all.slice(after));
    }
  });

  it("tells a repeat of a record from a rival for its revision", async () => {
    const store = await fill(await newStore(), records(2));
    for (const revision of [1, 2]) {
      expect(await store.append(record(revision))).toBe("appended");
      expect(await store.append(record(revision, "rival"))).toBe("conflict");
    }
    expect(await readAll(store)).toEqual(records(2));
  });

  it("refuses to leave a gap", async () => {
    const store = await newStore();
    await expect(store.append(record(2))).rejects.toThrow(StoreUnavailable);
    await fill(store, records(1));
    await expect(store.append(record(3))).rejects.toThrow(
      `Revision 3 was refused, as it is not the next one in the store ${store.description}.`,
    );
    expect(await readAll(store)).toEqual(records(1));
  });

  it("gives each revision to exactly one of four racing writers", async () => {
    const stores = await instances(4);
    const winners = [];
    for (let revision = 1; revision <= 15; revision++) {
      const outcomes = await Promise.all(
        stores.map((store, writer) => store.append(record(revision, `writer ${writer}`))),
      );
      expect(outcomes.toSorted()).toEqual(["appended", "conflict", "conflict", "conflict"]);
      winners.push(record(revision, `writer ${outcomes.indexOf("appended")}`));
    }
    for (const store of stores) expect(await readAll(store)).toEqual(winners);
  });

  it("shows one of two racing large records whole, and nothing of the other", async () => {
    const [one, other, reader] = await instances(3);
    const following = follower(reader);
    const rivals = [largeRecord(1, 5, "one"), largeRecord(1, 5, "other")];
    const outcomes = await Promise.all([one.append(rivals[0]), other.append(rivals[1])]);
    expect(outcomes.toSorted()).toEqual(["appended", "conflict"]);
    const winner = rivals[outcomes.indexOf("appended")];
    await fill(one, [winner, record(2)]);
    await following.reaches(2);
    expectSame(following.seen, [winner, record(2)]);
  });

  it("ends a page early when its records are large", async () => {
    const all = records(12).map(({ revision }) => largeRecord(revision, 0.5));
    const store = await fill(await newStore(), all);
    const pages = [];
    for await (const page of store.read(0)) pages.push(page);
    expect(pages.map((page) => page.length)).toEqual([9, 3]);
    expectSame(pages.flat().map(unsealed), all);
  });

  it("keeps any Unicode and any spelling of JSON exactly", async () => {
    const texts = fc.sample(fc.string({ unit: "binary" }), { numRuns: 30, seed: 1 });
    const all = [
      ...texts.map((text) => JSON.stringify(text)),
      JSON.stringify("\0 \ud800 \u2028 \u2029 \ufeff \uffff \u0085 é e\u0301 🔭 ' \\ $1"),
      ' {"b": 1.0,\t"a": 1e400, "a": "\\u00e9"} ',
    ].map((payload, index) => ({ revision: index + 1, payload }));
    expect(await readAll(await fill(await newStore(), all))).toEqual(all);
  });

  it("refuses a record that it could not give back as it came", async () => {
    const store = await newStore();
    for (const payload of ['"\ud800"', '"\0"', "[\n]"]) {
      await expect(store.append({ revision: 1, payload })).rejects.toThrow(
        "The payload of revision 1 is not one line of Unicode text.",
      );
    }
    await expect(store.append(record(0))).rejects.toThrow(RangeError);
  });

  it("catches up and goes live with no gap or repeat, wherever a follower joins", async () => {
    const [writer, reader] = await instances(2);
    const all = records(60);
    const followers = [];
    for (const next of all) {
      await writer.append(next);
      if (next.revision % 15 === 5) followers.push(follower(reader, 3));
    }
    for (const following of followers) await following.reaches(60);
    await writer.append(record(61));
    for (const following of followers) {
      await following.reaches(61);
      expect(following.seen).toEqual(records(61).slice(3));
    }
  });

  it("spares a follower the records that it says it has", async () => {
    const store = await fill(await newStore(), records(3));
    const stop = new AbortController();
    let reached = 1;
    const pages = store.follow(0, stop.signal, () => reached)[Symbol.asyncIterator]();
    const next = async () => (await pages.next()).value.map(({ revision }) => revision);
    expect(await next()).toEqual([2, 3]);
    reached = 4;
    await fill(store, [record(4), record(5)]);
    expect(await next()).toEqual([5]);
    stop.abort();
    await pages.next();
  });

  it("keeps a log of scenarios that is apart from the plan's", async () => {
    const [writer, reader] = await instances(2);
    const [plan, scenarios] = [follower(reader), follower(reader.scenarios)];
    const tried = [record(1, "s"), largeRecord(2, 1, "s"), { revision: 3, payload: "not JSON" }];
    await fill(writer.scenarios, tried);
    expect(await reader.scenarios.append(record(1, "rival"))).toBe("conflict");
    expect(await reader.scenarios.append(tried[0])).toBe("appended");
    expect(await readAll(reader)).toEqual([]);
    await fill(writer, records(1));
    await Promise.all([plan.reaches(1), scenarios.reaches(3)]);
    expect(plan.seen).toEqual(records(1));
    expectSame(scenarios.seen, tried);
    expect(await writer.ping()).toEqual([]);
  });

  it("stops following when aborted, while waiting or before starting", async () => {
    const store = await fill(await newStore(), records(1));
    const following = follower(store);
    await following.reaches(1);
    following.abort();
    await following.ended;
    for await (const page of store.follow(0, AbortSignal.abort())) expect.fail(`Got ${page}.`);
  });
}

export interface Damage {
  alter(location: string, revision: number): unknown;
  remove(location: string, revision: number): unknown;
  /** The revisions, of three, that this database could lose. */
  readonly removable: readonly number[];
  setLayout(location: string, layout: number): unknown;
}

/** What every store that outlives its process must do. */
export function durableContract(newLocation: () => string, damage: Damage): void {
  async function filled(): Promise<string> {
    const location = newLocation();
    await (await fill(await open(location), records(3))).close();
    return location;
  }

  it("keeps its records when reopened, apart from those of other plans", async () => {
    const location = await filled();
    expect(await readAll(await open(location, { mustExist: true }))).toEqual(records(3));
    expect(await readAll(await open(newLocation()))).toEqual([]);
  });

  it("does not create a store that must exist", async () => {
    const location = newLocation();
    for (let tries = 0; tries < 2; tries++) {
      await expect(open(location, { mustExist: true })).rejects.toThrow(/^There is no store at /);
    }
  });

  it("ends its followers and refuses work once closed", async () => {
    const store = await open(await filled());
    const following = follower(store);
    await following.reaches(3);
    await store.close();
    await following.ended;
    await expect(store.append(record(4))).rejects.toThrow(/is closed\.$/);
    await expect(store.ping()).rejects.toThrow(StoreUnavailable);
  });

  it("names an altered record, after giving those before it", async () => {
    const location = await filled();
    await damage.alter(location, 2);
    const following = follower(await open(location));
    await expect(following.ended).rejects.toEqual(
      new DamagedRecord(2, "it does not match its checksum."),
    );
    expect(following.seen).toEqual(records(1));
  });

  it.each(damage.removable)("names revision %i when it is missing", async (revision) => {
    const location = await filled();
    await damage.remove(location, revision);
    await expect(readAll(await open(location))).rejects.toEqual(
      new DamagedRecord(revision, "it is missing."),
    );
  });

  it("refuses a newer layout", async () => {
    const location = await filled();
    await damage.setLayout(location, 2);
    await expect(open(location)).rejects.toThrow(
      /has layout 2, and this release of Longrange reads layout 1\. Upgrade Longrange\.$/,
    );
  });
}
