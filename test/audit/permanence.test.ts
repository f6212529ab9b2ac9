import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeEach, expect, it, vi } from "vitest";
import { decodeCommit } from "../../src/domain/commit.ts";
import { Random } from "../../src/domain/random.ts";
import { openStore } from "../../src/store/open-store.ts";
import { type Harness, paperDays, startService } from "../support/harness.ts";
import { randomCommand, randomPlanFile } from "../support/random-commands.ts";

const scheduler = vi.hoisted(() => ({ prefersShortWindows: false, calls: 0 }));

vi.mock("../../src/domain/scheduler/criteria/window-length.ts", async (original) => {
  const { windowLength } = await original<{ windowLength(span): number }>();
  return {
    windowLength(span) {
      scheduler.calls++;
      return windowLength(span) * (scheduler.prefersShortWindows ? -10 : 1);
    },
  };
});

const fixture = (name: string) => new URL(`../fixtures/${name}`, import.meta.url);
const folder = mkdtempSync(join(tmpdir(), "longrange-"));
afterAll(() => rmSync(folder, { recursive: true }));
beforeEach(() => void Object.assign(scheduler, { prefersShortWindows: false }));

const RECORDED = `query ($revision: Int!) { plan(asOf: { revision: $revision }) {
  planningDate lastLrp { number }
  visits { nodes { id status assignedOrient planWindows { start end } constraints { id text } } }
} }`;
const MOVES =
  "{ plan { moves(first: 1000) { nodes { reason forced explanation via { id text } cause { revision command at actor } } } } }";

async function everyPlan({ service, query }: Harness, source = RECORDED) {
  const plans = [];
  for (let revision = 0; revision <= service.history.revision; revision++)
    plans.push((await query(source, { revision })).plan);
  return plans;
}

async function runCommands(plan: Harness) {
  const random = new Random(3);
  await plan.load(randomPlanFile(random));
  for (let step = 0; step < 30; step++)
    await plan.attempt(...randomCommand(random, plan.service.history.present));
  return plan;
}

it("reads every past plan the same after a restart with another scheduler, which does not run", async () => {
  const path = join(folder, "plan.db");
  const source = RECORDED.replace(
    "assignedOrient",
    "assignedOrient suitability { start end }",
  ).replace("planningDate", "planningDate load { orbits }");
  const original = await runCommands(await startService(await openStore(path)));
  const recorded = [await everyPlan(original, source), await original.query(MOVES)];
  await original.service.close();

  Object.assign(scheduler, { prefersShortWindows: true, calls: 0 });
  const reopened = await startService(await openStore(path));
  expect([await everyPlan(reopened, source), await reopened.query(MOVES)]).toEqual(recorded);
  expect(scheduler.calls).toBe(0);
  await reopened.service.close();

  expect(await everyPlan(await runCommands(await startService()), source)).not.toEqual(recorded[0]);
});

it("opens a store of format 1, which has all 20 of its kinds of event, as it was written", async () => {
  const path = join(folder, "format-1.db");
  copyFileSync(fixture("format-1.sqlite"), path);
  const plan = await startService(await openStore(path));
  expect({ plans: await everyPlan(plan), ...(await plan.query(MOVES)) }).toEqual(
    JSON.parse(readFileSync(fixture("format-1.json"), "utf8")),
  );

  const types = plan.service.history.commits.flatMap(({ events }) => events.map((e) => e.type));
  expect(new Set(types).size).toBe(20);
  await plan.send("publishLrp", { from: "2027-06-01" });
  await plan.service.close();
});

it("derives from a store of format 1 just what its release did, before and after adopting", async () => {
  const path = join(folder, "format-1-sky.db");
  copyFileSync(fixture("format-1-sky.sqlite"), path);
  const { query, answer } = JSON.parse(readFileSync(fixture("format-1-sky.json"), "utf8"));
  const plan = await startService(await openStore(path));
  expect(await plan.query(query, { revision: 2 })).toEqual(answer);
  await plan.send("adoptRules");
  expect(await plan.query(query, { revision: 2 })).toEqual(answer);
  expect(await plan.query(query, { revision: 3 })).not.toEqual(answer);
  await plan.service.close();
});

// Release 0.1.0 wrote this store: 02 and 03 are each AFTER 01, which flew, and 02 missed its window.
it.each(["2027-03-01", "2027-03-08"])(
  "plans the sound part of a link set that format 1 gave up whole, in an LRP from %s",
  async (from) => {
    const path = join(folder, `format-1-stuck-${from}.db`);
    copyFileSync(fixture("format-1-stuck.sqlite"), path);
    const { send, visit, service } = await startService(await openStore(path));
    await send("submitProposal", { proposal: { id: "2", visits: [{ id: "01", orbits: 1 }] } });
    expect(await visit("1/03", "status")).toEqual({ status: "UNSCHEDULABLE" });

    const { moves } = await send("publishLrp", { from });
    expect(moves.find(({ move }) => move.visit === "1/03").move.explanation).toContain(
      "planned apart",
    );
    expect(await visit("1/02", "status")).toEqual({ status: "UNSCHEDULABLE" });
    expect(paperDays((await visit("1/03", "planWindows { start end }")).planWindows)).toEqual([
      [133, 143],
    ]);
    await service.close();
  },
);

it("refuses a newer format by name, and an event of the wrong shape by place", () => {
  expect(decodeCommit(1, '{"format":3}')).toBe(
    "it is in format 3, and this release reads formats up to 2. Upgrade Longrange.",
  );
  const record = {
    format: 1,
    revision: 1,
    at: 1,
    command: "x",
    actor: "y",
    warnings: [],
    events: [{ type: "VisitHeld", visit: 7 }],
  };
  expect(decodeCommit(1, JSON.stringify(record))).toMatch(/^events\[0\]\.visit: /);
});
