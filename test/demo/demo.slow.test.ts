// The demo, and the pages of the manual whose examples run on it. Later tests change the plan.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { FIRST_QUERY, seedDemo } from "../../src/demo/demo.ts";
import { REQUIREMENT_KINDS } from "../../src/domain/constraints/requirement.ts";
import { ERROR_CODES } from "../../src/domain/problems.ts";
import { finish } from "../../src/domain/work.ts";
import { type RunningServer, startServer } from "../../src/server/server.ts";
import { blocksOf, longrange, readDoc, rowsOf, wordsOf } from "../cli/run.ts";
import { type Harness, startService } from "../support/harness.ts";

let demo: Harness;
let server: RunningServer;

beforeAll(async () => {
  demo = await startService();
  await seedDemo(demo.service);
  server = await startServer(demo.service, { port: 0, logLevel: "silent" });
});
afterAll(async () => {
  await server.close();
  await demo.service.close();
});

describe("the demo", () => {
  test("has the size, links and subscription of a real cycle", () => {
    const plan = demo.service.history.at(1);
    const linked = plan.linkSets().flatMap(({ visits }) => (visits.length > 1 ? visits : []));
    const orbits = plan.visits().reduce((sum, { details }) => sum + details.orbits, 0);
    expect(plan.visitIds()).toHaveLength(2444);
    expect(linked.length / 2444).toBeCloseTo(0.39, 2);
    expect(orbits / (364 * plan.settings.orbitsPerDay)).toBeCloseTo(0.89, 2);
    expect(plan.load().overload).toBe(0);
  });

  test("has every kind of requirement and target", () => {
    const visits = demo.service.history.at(1).visits();
    const kinds = visits.flatMap(({ constraints }) => constraints.map((c) => c.requirement.kind));
    expect(new Set(kinds)).toEqual(new Set(REQUIREMENT_KINDS));
    const details = visits.map((visit) => visit.details);
    expect(details.some(({ target }) => !target)).toBe(true);
    expect(details.some(({ target }) => target && "body" in target.position)).toBe(true);
    expect(details.some(({ orbitNeeds }) => orbitNeeds)).toBe(true);
  });

  test("is proven throughout, cycles too, and has only the conflicts that it means to", async () => {
    const plan = demo.service.history.at(1);
    const all = plan.linkSets().map((set) => finish(plan.suitabilityOf(set)));
    expect(all.filter(({ proven }) => !proven)).toEqual([]);
    expect(all.some(({ network }) => network.parts.some(({ core }) => core))).toBe(true);
    const now = await demo.query("{ plan { visits(status: [UNSCHEDULABLE]) { nodes { id } } } }");
    const ids = now.plan.visits.nodes.map(({ id }) => id);
    expect(ids).toEqual(["90003/01", "90003/02", "90004/01", "90004/02"]);
  });

  test("has a history with many reasons, and no execution that broke anything", () => {
    const { moves, commits } = demo.service.history;
    const reasons =
      "CONSTRAINT_ADDED LINKED_VISIT_EXECUTED LOAD_RELIEVED ORIENT_FIXED PINNED PROPOSAL_REVISED";
    expect(moves.map(({ move }) => move.reason)).toEqual(
      expect.arrayContaining(reasons.split(" ")),
    );
    expect(commits.flatMap((c) => c.warnings).filter(({ code }) => code === "VIOLATION")).toEqual(
      [],
    );
  });

  test("has a first query that shows why a window moved", async () => {
    const { nodes } = (await demo.query(FIRST_QUERY)).plan.visit.moves;
    expect(nodes[1].explanation).toMatch(/narrowed to .*: 90001\/01 was executed/);
  });
});

describe("docs/api.md", () => {
  const post = (query: string, accept: string) =>
    fetch(`${server.url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json", accept },
      body: JSON.stringify({ query }),
    });

  async function answerTo(query: string): Promise<string> {
    if (!query.startsWith("subscription")) return (await post(query, "application/json")).text();
    let events = "";
    const { body } = await post(query, "text/event-stream");
    for await (const chunk of body?.pipeThrough(new TextDecoderStream()) ?? []) {
      events += chunk;
      if (/data: .*\n/.test(events)) break;
    }
    return events;
  }

  /** What each recipe is there to show. */
  const SHOWS: Record<string, RegExp> = {
    OpenThisWeek: /"totalCount":\d{2,3},.*"planWindows":\[\{/,
    WhyItMoved: /"forced":true,"via":\[\{"text":"AFTER/,
    MovedForLoad: /"capacityCutBy":\[\{"actor":"operations"/,
    ThisDay: /"witness":\[\{.*"whyNot":\{/,
    WhyNotThen: /"explanation":"90002\/03 is not planned.*"bestWindow":\[\{/,
    AsPublished: /"visitsFlown":\d{3},.*"byMonth":\[\{"month":"2027-01"/,
    TryIt: /"createScenario":\{"revision":(\d+)\},"holdVisit":\{"revision":(?!\1)/,
    AgainstThePlan: /"visitsDropped":[1-9].*"name":"trial","commandCount":1/,
    Optimize: /"totalCount":[1-9].*"medianSpanDays":\d/,
    UsableOrbits: /"usableOrbits":\[\{"day":"2027-01-04","orbits":\d/,
    NewOrbit: /"userErrors":\[\],"moves":\{"totalCount":[1-9]/,
    Adopt: /"changed":false.*"olderRules":null/,
    Refused: /WOULD_BE_UNSCHEDULABLE.*"remedies":\[\{/,
    WhatIf: /"userErrors":\[\].*90001\/02 narrowed.*"visitsDropped":1/,
    Record: /"userErrors":\[\],"warnings":\[\].*90001\/02/,
    AsFirstPublished: /"revision":2,"visit":\{"status":"PLANNED"/,
    Compare: /"LOAD_RELIEVED".*"shiftDays"/,
    Page: /"hasNextPage":true/,
    Follow: /"changes":\{"revision":19,/,
    NoSuchLrp: /"code":"UNKNOWN_LRP"/,
  };
  const recipes = blocksOf("api.md", "graphql").map((query) => [query.split(/[ (]/)[1], query]);

  test.each(recipes)("%s shows what the text says", async (name, query) => {
    const answer = await answerTo(query);
    expect(answer).toMatch(SHOWS[name] ?? `an entry for ${name}`);
    expect(answer.includes('"errors"')).toBe(name === "NoSuchLrp");
  });

  test("lists every code of a refusal", () => {
    expect(ERROR_CODES.filter((code) => !readDoc("api.md").includes(`\`${code}\``))).toEqual([]);
  });
});

describe.concurrent("docs/cli.md", () => {
  const cli = (...args: string[]) => longrange(args, { LONGRANGE_URL: server.url });

  test.each(blocksOf("cli.md", "sh").join("").trim().split("\n"))("%s", async (line) => {
    const [, ...args] = wordsOf(line);
    const { status, stdout, stderr } = await cli(...args);
    expect(status, stderr).toBe(0);
    expect(stdout).not.toBe("");
  });

  test.each(["windows", "moves", "stability"])("has the columns of export %s", async (table) => {
    const [row] = rowsOf((await cli("export", table, "--as-of", "lrp:1")).stdout);
    const rows = readDoc("cli.md").split(`| \`${table}\`: `)[1].split("\n\n")[0];
    const listed = [...rows.matchAll(/^\| (.*?) \|/gm)].flatMap(([, cell]) => cell.match(/\w+/g));
    expect(Object.keys(row)).toEqual(listed);
  });
});
