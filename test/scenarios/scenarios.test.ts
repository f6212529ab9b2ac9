import { describe, expect, it } from "vitest";
import { LIMITS } from "../../src/domain/limits.ts";
import { MemoryStore } from "../../src/store/memory.ts";
import { day, paperDays, planFile, serviceWith, startService } from "../support/harness.ts";
import { during } from "../support/paper.ts";

const WINDOWS = "revision scenario visits { nodes { id status planWindows { start end } } }";

async function withScenario(visits: object[] = [{}, {}]) {
  const harness = await serviceWith(visits);
  await harness.send("createScenario", { name: "trial", reason: "to see" });
  return harness;
}

const codesOf = ({ errors }) => errors.map(({ code }) => code);

describe("a scenario", () => {
  it("takes commands and answers queries, and leaves the plan as it is", async () => {
    const { send, query, service } = await withScenario();
    const before = await query(`{ plan { ${WINDOWS} } }`);
    const { revision, moves } = await send("addConstraint", {
      scenario: "trial",
      visit: "1/01",
      requirement: during(200, 209),
    });
    expect([revision, moves.length]).toEqual([2, 1]);
    expect(await query(`{ plan { ${WINDOWS} } }`)).toEqual(before);
    expect(service.history.commits).toHaveLength(1);

    const { plan, stability, changes, then } = await query(`{
      plan(asOf: { scenario: "TRIAL" }) { ${WINDOWS}
        visit(id: "1/01") { moves { nodes { reason cause { command plan { scenario } } } } } }
      then: plan(asOf: { scenarioAt: { name: "trial", revision: 1 } }) { ${WINDOWS} }
      stability(from: { revision: 1 }, to: { scenario: "trial" }) { visitsMoved }
      changes(scenario: "trial") { nodes { command } } }`);
    expect(plan.scenario).toBe("trial");
    expect(paperDays(plan.visits.nodes[0].planWindows)).toEqual([[200, 209]]);
    expect(plan.visit.moves.nodes).toEqual([
      { reason: "SUBMITTED", cause: { command: "importFile", plan: { scenario: null } } },
      {
        reason: "CONSTRAINT_ADDED",
        cause: { command: "addConstraint", plan: { scenario: "trial" } },
      },
    ]);
    expect(then.visits).toEqual(before.plan.visits);
    expect(stability.visitsMoved).toBe(1);
    expect(changes.nodes).toEqual([{ command: "importFile" }, { command: "addConstraint" }]);
  });

  it("is compared with another scenario, and can start from one or from the past", async () => {
    const { send, query } = await withScenario();
    await send("holdVisit", { scenario: "trial", visit: "1/01" });
    await send("holdVisit", { visit: "1/02" });
    await query(`mutation {
      a: createScenario(input: { name: "copy", from: { scenario: "trial" } }) { revision }
      b: createScenario(input: { name: "past", from: { revision: 1 } }) { revision } }`);
    await send("withdrawVisit", { scenario: "copy", visit: "1/02" });

    const { scenarios, stability } = await query(`{
      scenarios { name baseRevision revision commandCount revisionsBehind reason planSince { visitsDropped } }
      stability(from: { scenario: "trial" }, to: { scenario: "copy" }) { differences { nodes { visit { id } } } } }`);
    const behind = { baseRevision: 1, revisionsBehind: 1, planSince: { visitsDropped: 1 } };
    expect(scenarios).toEqual([
      { ...behind, name: "trial", revision: 2, commandCount: 1, reason: "to see" },
      { ...behind, name: "copy", revision: 3, commandCount: 2, reason: null },
      { ...behind, name: "past", revision: 1, commandCount: 0, reason: null },
    ]);
    expect(stability.differences.nodes).toEqual([{ visit: { id: "1/02" } }]);
  });

  it("is repaired by a publish, which numbers no LRP there or once applied", async () => {
    const { send, query } = await withScenario([{ requirements: [during(1, 300)] }]);
    const { publishLrp } = await query(`mutation {
      publishLrp(input: { scenario: "trial", from: "${day(250)}" }) { lrp { number } moves { nodes { reason } } } }`);
    expect(publishLrp).toEqual({ lrp: null, moves: { nodes: [{ reason: "WINDOW_MISSED" }] } });
    expect((await send("publishLrp", { scenario: "trial" })).changed).toBe(false);

    await send("applyScenario", { name: "trial" });
    expect(await query("{ lrps { totalCount } plan { planningDate } }")).toEqual({
      lrps: { totalCount: 0 },
      plan: { planningDate: day(250) },
    });
  });

  it("is shared by instances, and is there after a restart", async () => {
    const store = new MemoryStore();
    const [a, b] = [await startService(store), await startService(store)];
    await a.load(planFile([{}, {}]));
    await a.send("createScenario", { name: "trial" });
    await Promise.all([
      a.send("holdVisit", { scenario: "trial", visit: "1/01" }),
      b.send("holdVisit", { scenario: "trial", visit: "1/02" }),
    ]);
    for (const { query } of [a, b, await startService(store)]) {
      const { plan } = await query(`{ plan(asOf: { scenario: "trial" }) { ${WINDOWS} } }`);
      expect(plan.visits.nodes.map(({ status }) => status)).toEqual(["ON_HOLD", "ON_HOLD"]);
    }

    const outcomes = await Promise.all(
      [a, b].map((each) => each.attempt("applyScenario", { name: "trial" })),
    );
    expect(outcomes.flatMap(codesOf)).toEqual(["SCENARIO_APPLIED"]);
  });

  it("takes a dry run, an expected revision and a repeated key as the plan does", async () => {
    const { send, attempt, query } = await withScenario();
    const hold = { scenario: "trial", visit: "1/01" };
    expect((await send("holdVisit", { ...hold, dryRun: true })).moves).toHaveLength(1);
    const first = await send("holdVisit", { ...hold, idempotencyKey: "k" });
    expect((await send("holdVisit", { ...hold, idempotencyKey: "k" })).commit).toBe(first.commit);
    expect(codesOf(await attempt("releaseVisit", { ...hold, expectedRevision: 1 }))).toEqual([
      "REVISION_CONFLICT",
    ]);

    const create = { name: "other", idempotencyKey: "c" };
    await send("createScenario", { name: "dry", dryRun: true });
    await send("createScenario", create);
    await send("createScenario", create);
    expect(codesOf(await attempt("createScenario", { ...create, name: "third" }))).toEqual([
      "IDEMPOTENCY_KEY_REUSED",
    ]);
    expect((await query("{ scenarios { name commandCount } }")).scenarios).toEqual([
      { name: "trial", commandCount: 1 },
      { name: "other", commandCount: 0 },
    ]);
  });

  it("is made and changed by planners alone", async () => {
    const { attempt } = await withScenario();
    const recorder = { actor: "desk", role: "recorder" } as const;
    const outcomes = await Promise.all([
      attempt("recordExecutionTime", { scenario: "trial", visit: "1/01", start: day(5) }, recorder),
      ...(["createScenario", "updateScenario", "applyScenario", "discardScenario"] as const).map(
        (name) => attempt(name, { name: "trial" }, recorder),
      ),
    ]);
    expect(outcomes.flatMap(codesOf)).toEqual(Array(5).fill("FORBIDDEN"));
  });

  it("is refused under a name that is taken, empty or unknown", async () => {
    const { attempt, send, request } = await withScenario();
    expect(codesOf(await attempt("createScenario", { name: " Trial" }))).toEqual([
      "SCENARIO_EXISTS",
    ]);
    for (const name of ["", "a\nb", "x".repeat(81)])
      expect(codesOf(await attempt("createScenario", { name }))).toEqual(["INVALID_INPUT"]);
    expect((await attempt("holdVisit", { scenario: "trail", visit: "1/01" })).errors).toEqual([
      {
        code: "UNKNOWN_SCENARIO",
        message: 'There is no scenario "trail". Did you mean "trial"?',
        field: ["scenario"],
      },
    ]);
    await send("discardScenario", { name: "trial" });
    const { errors } = await request('{ plan(asOf: { scenario: "trial" }) { revision } }');
    expect(errors[0].extensions.code).toBe("UNKNOWN_SCENARIO");
  });

  it("has limits, and an applied one gives up its name and its place", async () => {
    const { attempt, send, query } = await withScenario();
    for (let n = 1; n < LIMITS.scenarios; n++) await send("createScenario", { name: `s${n}` });
    expect(codesOf(await attempt("createScenario", { name: "more" }))).toEqual(["LIMIT_EXCEEDED"]);

    for (let n = 0; n < LIMITS.commandsInScenario; n++)
      await send(n % 2 ? "releaseVisit" : "holdVisit", { scenario: "s1", visit: "1/01" });
    expect(codesOf(await attempt("holdVisit", { scenario: "s1", visit: "1/01" }))).toEqual([
      "LIMIT_EXCEEDED",
    ]);

    await send("applyScenario", { name: "s1" });
    await send("createScenario", { name: "more" });
    expect((await query('{ scenario(name: "s1") { name } }')).scenario).toBeNull();
  });

  it("can only be discarded once the plan has lost the revision that it began at", async () => {
    const { store } = await withScenario();
    const other = new MemoryStore();
    for await (const page of store.scenarios.read(0))
      for (const record of page) await other.scenarios.append(record);
    const { attempt, send, query } = await startService(other);
    expect((await query("{ scenarios { name plan { revision } } }")).scenarios).toEqual([
      { name: "trial", plan: null },
    ]);
    expect((await attempt("applyScenario", { name: "trial" })).errors[0].message).toMatch(
      /rolled back/,
    );
    await send("discardScenario", { name: "trial" });
  });
});

it.each(["revision: 9", "revision: -1", "lrp: 1", 'scenario: "none"'])(
  "refuses to start a scenario from %s with a userError",
  async (from) => {
    const { query } = await serviceWith([{}]);
    const { createScenario } = await query(`mutation {
      createScenario(input: { name: "x", from: { ${from} } }) { userErrors { field } } }`);
    expect(createScenario.userErrors.map(({ field }) => field[1])).toEqual(["from"]);
  },
);

it("gives a repeated createScenario its first revision, though the plan has moved on", async () => {
  const { send } = await serviceWith([{}]);
  const create = () => send("createScenario", { name: "x", idempotencyKey: "k" });
  await create();
  await send("holdVisit", { visit: "1/01" });
  const { revision, plan } = await create();
  expect([revision, plan.history.departure.scenario]).toEqual([1, "x"]);
});
