import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { proxyTo } from "../store/proxy.ts";
import { temporaryFile } from "../store/support.ts";
import { day, planFile } from "../support/harness.ts";
import { withPostgres } from "../support/postgres.ts";
import { LINKED_PAIR } from "../support/server.ts";
import { type Client, everything } from "../support/server-client.ts";
import { longrange, startInstance } from "../support/server-process.ts";

const startOn = (store: string, count: number) =>
  Promise.all(Array.from({ length: count }, () => startInstance(["--store", store])));

/** Six linked visits, so that each writer's commands move the windows of the others' visits. */
const CHAIN = planFile(
  [0, 1, 2, 3, 4, 5].map((n) => ({ requirements: n ? [`AFTER 0${n} BY 2D TO 9D`] : [] })),
);

/** Sends the nth command until the store takes it, as a client would, and returns its revision. */
async function persist(client: Client, n: number): Promise<number> {
  const input = {
    visit: `1/0${(n % 6) + 1}`,
    requirement: `AFTER ${day(2 + n)}`,
    idempotencyKey: `${n}`,
  };
  for (;;) {
    const { data, code } = await client.command("addConstraint", input);
    if (data) {
      expect(data.result.userErrors).toEqual([]);
      return data.result.revision;
    }
    expect(code).toBe("STORE_UNAVAILABLE");
    await sleep(50);
  }
}

/** Two writers on each instance send `count` commands between them, calling `after` after each. */
async function writeTogether(instances: Client[], count: number, after = (_: number) => {}) {
  const revisions: number[] = [];
  let next = 0;
  await Promise.all(
    [...instances, ...instances].map(async (instance) => {
      while (next < count) after(revisions.push(await persist(instance, next++)));
    }),
  );
  expect(revisions.sort((a, b) => a - b)).toEqual(Array.from({ length: count }, (_, n) => n + 2));
  const [first, ...others] = await Promise.all(
    instances.map((each) => everything(each, count + 1)),
  );
  expect(first.plan.revision).toBe(count + 1);
  for (const other of others) expect(other).toEqual(first);
}

it("two instances on SQLite follow each other", async () => {
  const [a, b] = await startOn(temporaryFile(), 2);
  const changes = await b.subscribe("subscription { changes { revision } }");
  const waiting = b.query("{ plan(atLeastRevision: 1) { visits { totalCount } } }");
  await a.load(CHAIN);
  expect((await waiting).plan.visits.totalCount).toBe(6);
  await writeTogether([a, b], 20);
  const seen = (await changes.take(21)).map(({ data }) => data.changes.revision);
  expect(seen).toEqual(Array.from({ length: 21 }, (_, n) => n + 1));
});

withPostgres("instances on PostgreSQL", (postgres) => {
  it("end with identical plans, though the database crashes under their writers", async () => {
    const store = await postgres().freshDatabase();
    const instances = await startOn(store, 3);
    await instances[0].load(CHAIN);
    // A writer can ride out a quick restart unaware, so the outage lasts until a command has failed.
    const failOnce = async () =>
      expect((await instances[0].command("publishLrp", {})).code).toBe("STORE_UNAVAILABLE");
    let restarted: Promise<void> | undefined;
    await writeTogether(instances, 120, (done) => {
      if (done === 20) restarted = postgres().restart(failOnce);
    });
    await restarted;

    // Only following can bring this one to the other two.
    const revision = await instances[0].send("publishLrp");
    for (const instance of instances) {
      await expect.poll(instance.revision).toBe(revision);
      expect((await instance.http("/ready")).status).toBe(200);
    }
    const logs = await Promise.all(
      instances.map(async ({ stop }) => (await stop("SIGTERM")).stderr),
    );
    expect(logs.join()).toContain('"result":"failed"');
    expect(logs.join()).not.toContain(new URL(store).password);
    expect((await longrange(["verify", "--store", store])).status).toBe(0);
  });

  it("refuse commands and keep their plan while the database is down", async () => {
    const proxy = await proxyTo(await postgres().freshDatabase());
    const [instance] = await startOn(proxy.url, 1);
    await instance.load(LINKED_PAIR);
    const before = await everything(instance);

    proxy.set("down");
    await expect.poll(async () => (await instance.http("/ready")).status).toBe(503);
    const { code, message } = await instance.command("publishLrp", {});
    expect([code, message]).toEqual([
      "STORE_UNAVAILABLE",
      expect.stringContaining("is unavailable"),
    ]);
    expect(message).not.toContain(new URL(proxy.url).password);
    expect(await everything(instance)).toEqual(before);

    proxy.set("up");
    await expect.poll(async () => (await instance.http("/ready")).status).toBe(200);
    expect(await instance.send("publishLrp")).toBe(2);
  });
});
