// A scenario is as safe as the plan: in real processes, on each kind of store.
import { expect, it } from "vitest";
import { temporaryFile } from "../store/support.ts";
import { temporaryEventStoreDb } from "../support/eventstoredb/start.ts";
import { withPostgres } from "../support/postgres.ts";
import { LINKED_PAIR } from "../support/server.ts";
import { type Client, capacity, everything } from "../support/server-client.ts";
import { longrange, startInstance } from "../support/server-process.ts";

const scenariosAt = (client: Client) =>
  client.query(`{
    scenarios {
      name reason createdAt createdBy baseRevision revision appliedIn { revision }
      plan { planFile visits { nodes { id status planWindows { start end } } } }
    }
    changes(scenario: "trial", last: 1000) {
      nodes { revision command at reason moves { nodes { explanation } } }
    }
  }`);

/** Writes to the scenario until the instance dies, and returns what was acknowledged. */
async function writeUntilKilled(client: Client, first: number, after: () => void) {
  const acknowledged: { reason: string; revision: number }[] = [];
  for (let n = first; ; n++) {
    const input = { ...capacity(n), scenario: "trial", reason: `command ${n}` };
    const response = await client.command("setCapacity", input).catch(() => undefined);
    if (!response) return acknowledged;
    expect(response.errors ?? response.data.result.userErrors).toEqual([]);
    acknowledged.push({ reason: input.reason, revision: response.data.result.revision });
    after();
  }
}

async function survive(newStore: () => string | Promise<string>) {
  const store = await newStore();
  const start = (location = store) => startInstance(["--store", location]);
  const [a, b] = await Promise.all([start(), start()]);
  await a.load(LINKED_PAIR);
  await a.send("createScenario", { name: "trial", reason: "What if 🔭" });
  const late = { scenario: "trial", visit: "1/01", requirement: "AFTER 01-NOV-2027" };
  expect(await b.send("addConstraint", late)).toBe(2);
  await b.send("createScenario", { name: "discarded" });
  await a.send("discardScenario", { name: "discarded" });
  expect(await scenariosAt(a)).toEqual(await scenariosAt(b));

  // One answer sets off the kill, so that the other writers' commands are under way.
  let answers = 0;
  const killSoon = () => ++answers === 12 && [a, b].map(({ stop }) => stop("SIGKILL"));
  const writers = [a, b, a, b].map((each, i) => writeUntilKilled(each, 100 * i + 1, killSoon));
  const acknowledged = (await Promise.all(writers)).flat();
  expect(acknowledged.length).toBeGreaterThanOrEqual(12);

  const restarted = await start();
  const held = await scenariosAt(restarted);
  expect(held.scenarios).toMatchObject([{ name: "trial", reason: "What if 🔭", baseRevision: 1 }]);
  for (const change of acknowledged) {
    expect(held.changes.nodes[change.revision - 1]).toMatchObject(change);
  }
  expect(await restarted.revision()).toBe(1);

  const [file, other] = [temporaryFile(), await newStore()];
  expect(await longrange(["backup", "--store", store, file])).toMatchObject({ status: 0 });
  expect(await longrange(["restore", "--store", other, file])).toMatchObject({ status: 0 });
  const restored = await start(other);
  expect(await scenariosAt(restored)).toEqual(held);
  expect(await restored.send("applyScenario", { name: "trial" })).toBe(2);
  expect((await everything(restored)).plan).toMatchObject(held.scenarios[0].plan);
}

const TITLE = "is shared by instances, survives kill -9, and is restored by a backup";

it(`a scenario on SQLite ${TITLE}`, () => survive(temporaryFile));

it(`a scenario on EventStoreDB ${TITLE}`, () => survive(temporaryEventStoreDb));

withPostgres("a scenario on PostgreSQL", (postgres) => {
  it(TITLE, () => survive(() => postgres().freshDatabase()));
});
