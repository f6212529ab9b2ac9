import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeEach, expect, it, vi } from "vitest";
import { decodeCommit } from "../../src/domain/commit.ts";
import { event } from "../../src/domain/events.ts";
import { Random } from "../../src/domain/random.ts";
import { openStore } from "../../src/store/open-store.ts";
import { type Harness, startService } from "../support/harness.ts";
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

it("opens a store of format 1, which has every kind of event, as it was written", async () => {
  const fixture = (name: string) => new URL(`../fixtures/${name}`, import.meta.url);
  const path = join(folder, "format-1.db");
  copyFileSync(fixture("format-1.sqlite"), path);
  const plan = await startService(await openStore(path));
  expect({ plans: await everyPlan(plan), ...(await plan.query(MOVES)) }).toEqual(
    JSON.parse(readFileSync(fixture("format-1.json"), "utf8")),
  );

  const types = new Set(
    plan.service.history.commits.flatMap(({ events }) => events.map(({ type }) => type)),
  );
  expect(types).toEqual(new Set(event.options.map(({ shape }) => shape.type.value)));
  await plan.send("publishLrp", { from: "2027-06-01" });
  await plan.service.close();
});

it("refuses a newer format by name, and an event of the wrong shape by place", () => {
  expect(decodeCommit(1, '{"format":2}')).toBe(
    "it is in format 2, and this release reads formats up to 1. Upgrade Longrange.",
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
