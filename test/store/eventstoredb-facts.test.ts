import { eventTypeFilter, START } from "@eventstore/db-client";
import { describe, expect, it } from "vitest";
import { factsAt, stockClient, streamOf } from "../support/eventstoredb/reading.ts";
import {
  temporaryEventStoreDb,
  temporaryStandIn,
  withFreshStream,
} from "../support/eventstoredb/start.ts";
import { planFile, startService } from "../support/harness.ts";
import { fill, largeRecord, open, record } from "./support.ts";

/** The record of a command whose facts are numbered, and padded to a size. */
function command(revision: number, facts: number, actor = "a", bytes = 0) {
  const events = Array.from({ length: facts }, (_, n) => ({
    type: "VisitHeld",
    visit: `${actor}${revision}/${n}`,
    padding: ".".repeat(bytes),
  }));
  const header = { format: 2, revision, at: 0, command: "holdVisit", actor };
  return { revision, payload: JSON.stringify({ ...header, events }) };
}

const visitsIn = (...commands) =>
  commands.flatMap(({ payload }) => JSON.parse(payload).events.map(({ visit }) => visit));

const visitsAt = (url: string) => {
  const facts = factsAt(url);
  return async () => (await facts()).map(({ data }) => data.visit);
};

async function standIn() {
  const { url, log } = await temporaryStandIn();
  return { url: withFreshStream(url), log };
}

const never = new Promise<void>(() => {});

describe("the stream of facts", () => {
  async function planned(url: string) {
    const plan = await startService(await open(url));
    await plan.load(planFile([{}, { requirements: ["AFTER 01 BY 5D TO 10D"] }]));
    const requirement = "AFTER 01-NOV-2027";
    await plan.send("addConstraint", { visit: "1/01", requirement, reason: "Late 🔭" });
    await plan.send("holdVisit", { visit: "1/02", dryRun: true });
    expect((await plan.attempt("holdVisit", { visit: "1/99" })).errors).toHaveLength(1);
    const flight = { visit: "1/01", start: "2027-11-05T00:00:00Z" };
    await plan.send("recordExecutionTime", flight, { actor: "recorder", role: "recorder" });
    await plan.service.close();
    return plan.service.history.commits;
  }

  it("has each fact of each accepted command as a JSON event of its own type", async () => {
    const url = await temporaryEventStoreDb();
    const commits = await planned(url);
    const facts = await factsAt(url)();
    expect(facts).toMatchObject(
      commits.flatMap(({ events, revision, actor, command, at }) =>
        events.map((event, index) => ({
          isJson: true,
          type: event.type,
          data: JSON.parse(JSON.stringify(event)),
          metadata: { revision, actor, command, at: new Date(at).toISOString(), index },
        })),
      ),
    );
    expect(facts.map(({ type }) => type)).toEqual(
      expect.arrayContaining(["ConstraintAdded", "VisitExecuted", "WindowMoved"]),
    );
    expect(facts.find(({ metadata }) => metadata.revision === 2).metadata.reason).toBe("Late 🔭");
    const ids = facts.map(({ metadata }) => metadata.$correlationId);
    const pairs = facts.map(({ metadata }, n) => `${metadata.revision} ${ids[n]}`);
    expect([new Set(ids).size, new Set(pairs).size]).toEqual([3, 3]);
  });

  it("can be filtered by type on the server", async () => {
    const url = await temporaryEventStoreDb();
    const moves = (await planned(url)).flatMap(({ events }) => events).filter(({ move }) => move);
    const filter = eventTypeFilter({ prefixes: ["WindowMoved"] });
    const seen = [];
    const subscription = stockClient(url).subscribeToAll({ fromPosition: START, filter });
    subscription.on("data", ({ event }) => {
      if (event.streamId.startsWith(streamOf(url))) seen.push(event.data);
    });
    await expect.poll(() => seen).toEqual(moves);
    await subscription.unsubscribe();
  });

  it("has the facts of racing writers once and in order, and none of a loser's", async () => {
    const url = await temporaryEventStoreDb();
    const stores = await Promise.all([open(url), open(url), open(url)]);
    const winners = [];
    for (let revision = 1; revision <= 6; revision++) {
      const rivals = stores.map((_, writer) => command(revision, 3 + writer, "abc"[writer]));
      const outcomes = await Promise.all(stores.map((store, n) => store.append(rivals[n])));
      winners.push(rivals[outcomes.indexOf("appended")]);
    }
    await fill(stores[0].scenarios, [command(1, 2, "scenario")]);
    await Promise.all(stores.map((store) => store.close()));
    expect(await visitsAt(url)()).toEqual(visitsIn(...winners));
  });

  it("keeps each append under 1 MiB, and leaves out a body that alone would pass that", async () => {
    const url = await temporaryEventStoreDb();
    const all = [command(1, 4, "a", 400_000), command(2, 1, "a", 1_100_000), command(3, 1)];
    await (await fill(await open(url), all)).close();
    const facts = await factsAt(url)();
    expect(facts.map(({ data }) => data.visit)).toEqual(visitsIn(...all).with(4, undefined));
    expect(facts[4]).toMatchObject({ type: "VisitHeld", metadata: { bodyOmitted: true } });
  });

  it("is finished by another instance when the writer dies within a command's facts", async () => {
    const { url, log } = await standIn();
    const [dying, other] = await Promise.all([open(url, { timeoutMs: 1000 }), open(url)]);
    let appends = 0;
    log.beforeAppend = (stream) =>
      stream.endsWith(".facts") && ++appends === 2 ? never : undefined;
    const large = command(1, 3, "a", 300_000);
    await fill(dying, [large]);
    await expect.poll(() => appends).toBe(2);
    await dying.close();
    expect(await visitsAt(url)()).toEqual(["a1/0"]);
    for await (const _ of other.read(0));
    await expect.poll(visitsAt(url)).toEqual(visitsIn(large));
  });

  it("has no fact twice when the reply to its append is lost, and says that it is behind", async () => {
    const { url, log } = await standIn();
    const store = await open(url);
    log.afterAppend = (stream) => {
      if (stream.endsWith(".facts")) throw new Error("Connection reset");
    };
    await fill(store, [command(1, 2)]);
    await expect
      .poll(() => store.ping().catch(() => []))
      .toEqual([expect.stringMatching(/^The stream of facts is behind\. .*Connection reset/)]);
    log.afterAppend = () => {};
    await fill(store, [command(2, 2)]);
    await expect.poll(() => store.ping()).toEqual([]);
    await store.close();
    expect(await visitsAt(url)()).toEqual(visitsIn(command(1, 2), command(2, 2)));
  });

  it("is not written by an instance that only reads", async () => {
    const { url, log } = await standIn();
    log.beforeAppend = (stream) => {
      if (stream.endsWith(".facts")) throw new Error("Not now");
    };
    await (await fill(await open(url), [command(1, 2)])).close();
    log.beforeAppend = () => {};
    await (await open(url, { readOnly: true })).close();
    expect(await visitsAt(url)()).toEqual([]);
    await open(url);
    expect(await visitsAt(url)()).toEqual(visitsIn(command(1, 2)));
  });
});

describe("the parts of a record that was never stored", () => {
  it("show no fact, and are deleted once another record has the revision", async () => {
    const { url, log } = await standIn();
    const parts = () =>
      [...log.streams.keys()].filter((name) => name.includes(".parts-") && log.exists(name));
    const dying = await open(url);
    const committing = new Promise<void>((resolve) => {
      log.beforeAppend = (stream) => {
        if (stream !== streamOf(url)) return;
        resolve();
        return never;
      };
    });
    const appending = dying.append(command(1, 2, "dead", 400_000)).catch(String);
    await committing;
    const [left] = parts();
    expect(log.events(left)).toHaveLength(2);
    await dying.close();
    log.beforeAppend = () => {};

    await fill(await open(url), [largeRecord(1, 1), record(2)]);
    await expect.poll(parts).not.toContain(left);
    expect(parts()).toHaveLength(1);
    expect(await visitsAt(url)()).toEqual([]);
    expect(await appending).toMatch(/is closed\.$/);
  });
});
