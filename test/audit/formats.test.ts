// The stored formats from 2 on. WRITE_FIXTURES=1 makes the newest format's stores and readings anew,
// which is only for a format that is not yet released.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { dequal } from "dequal";
import { describe, expect, it } from "vitest";
import { FORMAT } from "../../src/domain/commit.ts";
import { REQUIREMENT_KINDS } from "../../src/domain/constraints/requirement.ts";
import { event } from "../../src/domain/events.ts";
import { MOVE_REASONS } from "../../src/domain/move.ts";
import { open, readAll, temporaryFile } from "../store/support.ts";
import { type Harness, startService } from "../support/harness.ts";
import { STORIES } from "./fixture-stories.ts";

const NAMES = Object.keys(STORIES);
const fixture = (name: string, ending: string, format: number) =>
  new URL(`../fixtures/format-${format}-${name}.${ending}`, import.meta.url);

const PLAN = `query ($asOf: AsOf) { plan(asOf: $asOf) {
  planningDate overload lastLrp { number checksum }
  lastChange {
    revision command at actor reason appliedScenario warnings { code message } sources { name sha256 }
    moves(first: 1000) { nodes {
      reason kind forced explanation causes { reason text } causesMinimal via { id }
      scoresAfter { total } relief { capacityCutBy { revision } } scenarioCommand { number reason }
    } }
  }
  visits { nodes {
    id status hours assignedOrient fixedOrient execution { start failed } constraints { id text }
    planWindows { start end } suitability { start end value }
  } }
} }`;
const SCENARIOS =
  "{ scenarios { name createdAt createdBy baseRevision revision appliedIn { revision } } }";

/** The scenarios, and every plan. A visit is left out where it reads as in the plan before. */
async function readingsOf({ service, query }: Harness) {
  const { scenarios } = await query(SCENARIOS);
  const readings = [{ scenarios }];
  const known = new Map();
  for (const asOf of [
    ...service.history.commits.map(({ revision }) => ({ revision })),
    ...scenarios.map(({ name }) => ({ scenario: name })),
  ]) {
    const { plan } = await query(PLAN, { asOf });
    const visits = plan.visits.nodes.filter((visit) => !dequal(visit, known.get(visit.id)));
    for (const visit of visits) known.set(visit.id, visit);
    readings.push({ asOf, ...plan, visits });
  }
  return readings;
}

async function opened(name: string, format: number) {
  const path = temporaryFile();
  copyFileSync(fixture(name, "sqlite", format), path);
  return startService(await open(path));
}

it.runIf(process.env.WRITE_FIXTURES).each(NAMES)("writes the fixture %s", async (name) => {
  const path = temporaryFile();
  const plan = await startService(await open(path));
  await STORIES[name](plan);
  const lines = (await readingsOf(plan)).map((reading) => JSON.stringify(reading));
  await plan.service.close();
  copyFileSync(path, fixture(name, "sqlite", FORMAT));
  writeFileSync(fixture(name, "json", FORMAT), `[\n${lines.join(",\n")}\n]\n`);
});

const FIXTURES = NAMES.flatMap((name) =>
  Array.from({ length: FORMAT - 1 }, (_, i) => [i + 2, name] as const),
);

describe.each(FIXTURES)("the store of format %i for %s", (format, name) => {
  it("reads as it did, suitability included, and takes a command", async () => {
    const plan = await opened(name, format);
    expect(await readingsOf(plan)).toEqual(
      JSON.parse(readFileSync(fixture(name, "json", format), "utf8")),
    );
    await plan.send("holdVisit", { visit: plan.service.history.present.visitIds()[0] });
  });
});

it("has a fixture of the newest format with every kind of thing that can be stored", async () => {
  const { service, store } = await opened("hubble", FORMAT);
  const { commits, moves } = service.history;
  const steps = service.scenarios.all.flatMap((scenario) => scenario.steps);
  const events = [...commits, ...steps.map(({ commit }) => commit)].flatMap((c) => c.events);
  const constraints = events.flatMap((each) => ("constraint" in each ? [each.constraint] : []));
  const records = (await readAll(store.scenarios)).map(({ payload }) => JSON.parse(payload));
  const missing = (all: readonly string[], found: string[]) =>
    all.filter((x) => !found.includes(x));

  expect(new Set(commits.map(({ format }) => format))).toEqual(new Set([FORMAT]));
  expect([
    ...missing(
      event.options.map(({ shape }) => shape.type.value),
      events.map(({ type }) => type),
    ),
    ...missing(
      MOVE_REASONS,
      moves.map(({ move }) => move.reason),
    ),
    ...missing(
      REQUIREMENT_KINDS,
      constraints.map(({ requirement }) => requirement.kind),
    ),
    ...missing(
      ["Created", "Extended", "Updated", "Discarded"].map((s) => `Scenario${s}`),
      records.map(({ type }) => type),
    ),
  ]).toEqual([]);
  expect(service.history.appliedScenarios.size).toBe(1);
});
