// Scenarios and the optimizer, as the server shares them out.
import { describe, expect, it, vi } from "vitest";
import { holdAppends, PLANNER, READER, RECORDER, servePair, TOKENS } from "../support/server.ts";
import { capacity } from "../support/server-client.ts";
import { holds, LONG_DRY_RUN, listOf, mutationOf } from "../support/server-requests.ts";

const FLOWN = { visit: "1/01", start: "2027-03-01T00:00:00Z" };
const LONG_SEARCH = { steps: 1_000_000_000, mostMoves: 2 };

async function serveScenario() {
  const served = await servePair({ tokens: TOKENS });
  await served.as(PLANNER).send("createScenario", { name: "what-if" });
  return served;
}

describe("the role", () => {
  it("keeps a recorder out of a scenario, before a large batch is checked", async () => {
    const { command } = (await serveScenario()).as(RECORDER);
    const faulty = [...holds(1000).commands, { holdVisit: { visit: true } }];
    for (const { data } of [
      await command("recordExecutionTime", { ...FLOWN, scenario: "what-if" }),
      await command("batch", { commands: faulty, scenario: "what-if" }),
    ])
      expect(data.result.userErrors).toMatchObject([{ code: "FORBIDDEN" }]);
  });

  it("is checked before a scenario to copy is read", async () => {
    const { as, service } = await serveScenario();
    const glance = vi.spyOn(service, "glance");
    const copy = { name: "copy", from: { scenario: "what-if" } };
    const { data } = await as(READER).command("createScenario", copy);
    expect(data.result.userErrors).toMatchObject([{ code: "FORBIDDEN" }]);
    expect(glance).not.toHaveBeenCalled();
  });
});

it("tells the plan's subscribers nothing of a scenario until it is applied", async () => {
  const { as } = await serveScenario();
  const { send, subscribe } = as(PLANNER);
  const changes = await subscribe("subscription { changes { revision command } }");
  const moves = await subscribe("subscription { moves { cause { revision command } } }");
  await send("createScenario", { name: "other" });
  await send("holdVisit", { visit: "1/01", scenario: "other" });
  await send("holdVisit", { visit: "1/02", scenario: "what-if" });
  await send("setCapacity", capacity(1));
  await send("updateScenario", { name: "what-if" });
  await send("discardScenario", { name: "other" });
  await send("applyScenario", { name: "what-if" });
  const applied = { revision: 3, command: "applyScenario" };
  expect((await changes.take(2)).map(({ data }) => data.changes)).toEqual([
    { revision: 2, command: "setCapacity" },
    applied,
  ]);
  expect(await moves.take(1)).toEqual([{ data: { moves: { cause: applied } } }]);
});

it("logs whose revision a command made", async () => {
  const { as, lines } = await serveScenario();
  await as(PLANNER).send("holdVisit", { visit: "1/01", scenario: "what-if" });
  await as(PLANNER).send("discardScenario", { name: "what-if", dryRun: true });
  await as(PLANNER).send("holdVisit", { visit: "1/01" });
  expect(
    lines("Command").map(({ result, revision, scenario }) => [result, revision, scenario]),
  ).toEqual([
    ["accepted", 1, undefined],
    ["accepted", 2, "what-if"],
    ["dry_run", 1, undefined],
    ["accepted", 2, undefined],
  ]);
});

describe("long work in a scenario", () => {
  it("holds up no command of the plan, and stops when its client leaves", async () => {
    const { as, service } = await serveScenario();
    const execute = vi.spyOn(service, "execute");
    const input = { ...LONG_DRY_RUN, dryRun: false, scenario: "what-if" };
    const leave = as(PLANNER).abandon(mutationOf("importFile"), { input });
    await expect.poll(() => execute.mock.calls.length).toBe(1);
    expect(await as(RECORDER).send("recordExecutionTime", FLOWN)).toBe(2);
    leave();
    await expect(execute.mock.results[0].value).rejects.toThrow("The client has gone.");
    expect(service.scenarios.named("what-if")?.steps).toEqual([]);
  });

  it.each(["updateScenario", "applyScenario"])(
    "%s changes nothing if its client leaves while it waits",
    async (name) => {
      const { as, service, store, lines } = await serveScenario();
      const { send, abandon } = as(PLANNER);
      await send("holdVisit", { visit: "1/02", scenario: "what-if" });
      await send("setCapacity", capacity(1));
      const releases = [holdAppends(store), holdAppends(store.scenarios)];
      const before = [send("setCapacity", capacity(2)), send("createScenario", { name: "other" })];
      await expect.poll(() => service.queued).toBe(2);
      const leave = abandon(mutationOf(name), { input: { name: "what-if" } });
      await expect.poll(() => service.queued).toBe(3);
      const answered = lines("Request").length;
      leave();
      await expect.poll(() => lines("Request").length).toBe(answered + 1);
      for (const release of releases) release();
      await Promise.all(before);
      await expect.poll(() => service.queued).toBe(0);
      expect(service.history.revision).toBe(3);
      expect(service.scenarios.named("what-if")?.base.revision).toBe(1);
    },
  );
});

describe("optimizePlan", () => {
  /** Its windows lie beyond the freeze, at revision 2. */
  async function serveMovable() {
    const served = await servePair({ tokens: TOKENS });
    const { send } = served.as(PLANNER);
    await send("addConstraint", { visit: "1/01", requirement: "AFTER 01-JUN-2027" });
    await send("createScenario", { name: "what-if" });
    return served;
  }

  it.each([{}, { dryRun: true }, { scenario: "what-if" }])(
    "with %o holds up no command, and stops when its client leaves",
    async (envelope) => {
      const { as, service, lines } = await serveMovable();
      const input = { ...LONG_SEARCH, ...envelope };
      const leave = as(PLANNER).abandon(mutationOf("optimizePlan"), { input });
      await expect.poll(() => service.searches.size).toBe(1);
      expect(await as(RECORDER).send("recordExecutionTime", FLOWN)).toBe(3);
      expect(service.searches.size).toBe(1);
      leave();
      await expect.poll(() => service.searches.size).toBe(0);
      expect(service.history.revision).toBe(3);
      expect(lines("Internal error")).toEqual([]);
    },
  );

  it("runs twice at once for one actor, whose other work goes on", async () => {
    const { as, service, lines } = await serveMovable();
    const { abandon, send } = as(PLANNER);
    const execute = vi.spyOn(service, "execute");
    const search = (seed: number) =>
      abandon(mutationOf("optimizePlan"), { input: { ...LONG_SEARCH, seed } });
    const [leaveFirst] = listOf(2, search);
    await expect.poll(() => service.searches.size).toBe(2);
    const leaveThird = search(3);
    await send("holdVisit", { visit: "1/01", dryRun: true });
    await send("holdVisit", { visit: "1/02", scenario: "what-if" });
    await send("applyScenario", { name: "what-if" });
    expect(service.searches.size).toBe(2);

    const answered = lines("Request").length;
    leaveThird();
    await expect.poll(() => lines("Request").length).toBeGreaterThan(answered);
    leaveFirst();
    await send("optimizePlan", { steps: 1, seed: 4, dryRun: true });
    const seeds = execute.mock.calls.map(([, input]) => (input as { seed?: number }).seed);
    expect(seeds.filter((seed) => seed !== undefined).sort()).toEqual([0, 1, 4]);
  });
});
