// One client's work beside another's. These tests go by the order of events, and not by time.
import { setImmediate as nextRound } from "node:timers/promises";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import type { Service } from "../../src/commands/runner/service.ts";
import { holdAppends, PLANNER, RECORDER, serve, servePair, TOKENS } from "../support/server.ts";
import { capacity } from "../support/server-client.ts";
import {
  LONG_DRY_RUN,
  listOf,
  mutationOf,
  ofVisits,
  scattered,
} from "../support/server-requests.ts";
import { connect } from "../support/server-socket.ts";

const FLOWN = { visit: "1/01", start: "2027-03-01T00:00:00Z" };

/** Has each plan's suitability take until the test ends, and counts the steps that are spent on it. */
function endless({ history }: Service) {
  const count = { begun: 0, steps: 0 };
  let isOver = false;
  const spy = vi.spyOn(Object.getPrototypeOf(history.present), "suitabilityOf");
  spy.mockImplementation(function* () {
    for (count.begun++; !isOver; count.steps++) yield;
  });
  onTestFinished(() => {
    isOver = true;
    spy.mockRestore();
  });
  async function isWorking() {
    const before = count.steps;
    for (let round = 0; round < 10; round++) await nextRound();
    return count.steps > before;
  }
  return { count, isWorking };
}
const ENDLESS = '{ plan { visit(id: "1/01") { suitability { start } } } }';

describe("a dry run of a 500-visit chain", () => {
  it("holds up no command, and stops when its client leaves", async () => {
    const { as, service, lines } = await servePair({ tokens: TOKENS });
    const execute = vi.spyOn(service, "execute");
    const leave = as(PLANNER).abandon(mutationOf("importFile"), { input: LONG_DRY_RUN });
    await expect.poll(() => execute.mock.calls.length).toBe(1);
    expect(await as(RECORDER).send("recordExecutionTime", FLOWN)).toBe(2);
    expect(execute.mock.settledResults[0]?.type).not.toBe("fulfilled");
    leave();
    await expect(execute.mock.results[0].value).rejects.toThrow("The client has gone.");
    expect(lines("Internal error")).toEqual([]);
    expect(lines("Command")).toMatchObject([{ command: "recordExecutionTime" }]);
  });

  it("waits while its actor has two under way, though that actor's commands go on", async () => {
    const { abandon, send, service } = await servePair();
    const execute = vi.spyOn(service, "execute");
    const leaves = listOf(2, () => abandon(mutationOf("importFile"), { input: LONG_DRY_RUN }));
    await expect.poll(() => execute.mock.calls.length).toBe(2);
    const third = send("setCapacity", { ...capacity(1), dryRun: true });
    await send("holdVisit", { visit: "1/01" });
    expect(execute.mock.calls.map(([name]) => name)).not.toContain("setCapacity");
    leaves[0]();
    expect(await third).toBe(2);
  });
});

it("stores the command that it is storing when its client leaves, and drops one that waits", async () => {
  const { abandon, store, service, lines, query } = await servePair();
  const release = holdAppends(store);
  const append = vi.spyOn(store, "append");
  const leaveFirst = abandon(mutationOf("recordExecutionTime"), { input: FLOWN });
  await expect.poll(() => append.mock.calls.length).toBe(1);
  const leaveSecond = abandon(mutationOf("holdVisit"), { input: { visit: "1/02" } });
  await expect.poll(() => service.queued).toBe(2);
  leaveFirst();
  leaveSecond();
  await expect.poll(() => lines("Request").length).toBe(2);
  release();
  await expect.poll(() => service.queued).toBe(0);
  const { changes } = await query("{ changes { nodes { command } } }");
  expect(changes.nodes).toEqual([{ command: "importFile" }, { command: "recordExecutionTime" }]);
  expect(lines("Command")).toMatchObject([{ result: "accepted", revision: 2 }]);
});

describe("a heavy read", () => {
  it("of dailyRoll pauses for /health", async () => {
    const { load, query, http } = await serve();
    await load(scattered(20));
    let answer: unknown;
    const heavy = query(ofVisits("dailyRoll { day ranges { from to } feasible { from to } }", 20));
    void heavy.then((data) => (answer = data));
    let probes = 0;
    for (; !answer; probes++) await http("/health");
    expect(probes).toBeGreaterThan(10);
    expect((await heavy).plan.visits.nodes[19].dailyRoll.length).toBeGreaterThan(100);
  });

  it("stops when its client leaves", async () => {
    const { abandon, service } = await servePair();
    const { isWorking } = endless(service);
    const leave = abandon(ENDLESS);
    await expect.poll(isWorking).toBe(true);
    leave();
    await expect.poll(isWorking).toBe(false);
  });

  it.each(["completes it", "hangs up"])("stops when a WebSocket %s", async (how) => {
    const { url, service } = await servePair();
    const { isWorking } = endless(service);
    const { start, send, socket } = await connect(url);
    const id = start(ENDLESS);
    await expect.poll(isWorking).toBe(true);
    if (how === "hangs up") socket.terminate();
    else send({ id, type: "complete" });
    await expect.poll(isWorking).toBe(false);
  });

  it("waits while its actor has two under way, though small reads and other actors go on", async () => {
    const { as, service } = await servePair({ tokens: TOKENS });
    const { count } = endless(service);
    const costly = `{ plan { planFile visit(id: "1/01") { suitability { start } } } }`;
    const leaves = listOf(2, () => as(PLANNER).abandon(costly));
    await expect.poll(() => count.begun).toBe(2);
    const third = vi.fn();
    const waiting = as(PLANNER).query("{ plan { planFile } }").then(third);
    await as(RECORDER).query("{ plan { planFile } }");
    expect(await as(PLANNER).revision()).toBe(1);
    expect(third).not.toHaveBeenCalled();
    leaves[0]();
    await waiting;
  });
});
