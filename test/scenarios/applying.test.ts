import { describe, expect, it } from "vitest";
import { finish } from "../../src/domain/work.ts";
import { verify } from "../../src/projections/audit/verify.ts";
import { day, paperDays, planFile, serviceWith } from "../support/harness.ts";
import { during } from "../support/paper.ts";

const ANA = { actor: "ana", role: "planner" } as const;
const scenario = "trial";

async function withScenario(visits: object[] = [{}, {}, {}]) {
  const harness = await serviceWith(visits);
  await harness.send("createScenario", { name: scenario });
  const windowOf = async (id: string) =>
    paperDays((await harness.visit(id, "planWindows { start end }")).planWindows);
  const apply = async (more = "") =>
    (
      await harness.query(`mutation { applyScenario(input: { name: "${scenario}" ${more} }) {
        revision userErrors { code message } warnings { code message }
        notKept { nodes { visit { id } reason } } } }`)
    ).applyScenario;
  return { ...harness, windowOf, apply };
}

describe("applying a scenario", () => {
  it("makes one revision, whose audit names the command, its sender and who applied it", async () => {
    const { send, visit, apply, query } = await withScenario();
    await send("holdVisit", { scenario, visit: "1/02" });
    const requirement = during(200, 209);
    await send("addConstraint", { scenario, visit: "1/01", requirement, reason: "a flare" }, ANA);
    expect(await apply("dryRun: true")).toMatchObject({ revision: 1, userErrors: [] });
    expect(await apply()).toMatchObject({ revision: 2, userErrors: [], notKept: { nodes: [] } });

    await send("discardScenario", { name: scenario });
    const { moves } = await visit(
      "1/01",
      `moves(last: 1) { nodes { reason forced explanation cause { command actor appliedScenario }
        scenarioCommand { scenario number command actor reason } } }`,
    );
    expect(moves.nodes).toEqual([
      {
        reason: "CONSTRAINT_ADDED",
        forced: true,
        explanation: expect.stringMatching(
          /was added to it\. It comes from command 2 \(addConstraint, by ana\) of the scenario "trial", which planner applied\.$/,
        ),
        cause: { command: "applyScenario", actor: "planner", appliedScenario: scenario },
        scenarioCommand: {
          scenario,
          number: 2,
          command: "addConstraint",
          actor: "ana",
          reason: "a flare",
        },
      },
    ]);
    expect((await query("{ changes { totalCount } }")).changes.totalCount).toBe(2);
  });

  it("explains a move whose cause was taken back, and calls it no forced move", async () => {
    const { send, service } = await withScenario();
    const { constraints } = await send("addConstraint", {
      scenario,
      visit: "1/01",
      requirement: during(200, 209),
    });
    await send("removeConstraint", { scenario, constraint: constraints[0].id });
    const [{ move }] = (await send("applyScenario", { name: scenario })).moves;
    expect(move).toMatchObject({ reason: "CONSTRAINT_ADDED", forced: false, scenarioCommand: 1 });
    expect(finish(verify(service.history))).toEqual([]);
  });

  it("refuses if the plan or the scenario is not as it was reviewed", async () => {
    const { send, apply } = await withScenario();
    await send("holdVisit", { scenario, visit: "1/02" });
    for (const guard of ["expectedRevision: 0", "expectedScenarioRevision: 1"])
      expect((await apply(guard)).userErrors[0].code).toBe("REVISION_CONFLICT");
    expect((await apply("expectedRevision: 1, expectedScenarioRevision: 2")).revision).toBe(2);
  });
});

describe("on a plan that has moved on", () => {
  it("keeps the reviewed windows that are valid, and lists the others", async () => {
    const { send, apply, windowOf, service } = await withScenario([{}, {}, {}, {}]);
    for (const visit of ["1/01", "1/02"]) {
      await send("pinPlanWindow", { scenario, visit, firstDay: day(200), lastDay: day(219) });
      await send("unpinPlanWindow", { scenario, visit });
    }
    await send("addConstraint", { visit: "1/02", requirement: during(1, 209) });
    await send("recordExecutionTime", { visit: "1/03", start: day(3) });
    await send("addConstraint", { visit: "1/04", requirement: during(300, 309) });

    const { notKept, warnings } = await apply();
    expect(await Promise.all(["1/01", "1/02", "1/03", "1/04"].map(windowOf))).toEqual([
      [[200, 219]],
      [[200, 209]],
      [],
      [[300, 309]],
    ]);
    expect(notKept.nodes.map(({ visit, reason }) => [visit.id, reason])).toEqual([
      ["1/02", "NO_LONGER_VALID"],
      ["1/04", "MOVED_IN_PLAN"],
      ["1/03", "FLOWN"],
    ]);
    expect(warnings).toEqual([
      { code: "OVERRULED", message: expect.stringMatching(/1\/02 and 1\/04/) },
    ]);
    expect(finish(verify(service.history))).toEqual([]);
  });

  it("is stopped by a command that is now refused, until an update leaves that out", async () => {
    const { send, attempt, apply, visit } = await withScenario();
    await send("holdVisit", { scenario, visit: "1/02" });
    await send("addConstraint", { scenario, visit: "1/01", requirement: during(200, 209) }, ANA);
    await send("recordExecutionTime", { visit: "1/01", start: day(3) });

    const message = expect.stringMatching(
      /^Command 2 of the scenario \(addConstraint, by ana\) is now refused\. 1\/01 .*3 Jan 2027/,
    );
    expect(await apply()).toMatchObject({
      revision: 2,
      userErrors: [{ code: "ALREADY_EXECUTED", message }],
    });
    expect((await visit("1/02", "status")).status).toBe("PLANNED");
    expect((await attempt("updateScenario", { name: scenario })).errors).toHaveLength(1);

    const updated = await send("updateScenario", { name: scenario, dropRefused: true });
    const leftOut = /^Command 2 .* by ana\) is now refused, and was left out\. 1\/01 .*3 Jan 2027/;
    expect(updated.warnings).toEqual([
      { code: "OVERRULED", message: expect.stringMatching(leftOut) },
    ]);
    expect(updated.plan.visit("1/01").execution).not.toBeNull();
    expect((await send("updateScenario", { name: scenario })).changed).toBe(false);
    expect((await apply()).revision).toBe(3);
    expect((await visit("1/02", "status")).status).toBe("ON_HOLD");
  });

  it("lets no supposed flight overrule a real one", async () => {
    const { send, apply } = await withScenario();
    await send("recordExecutionTime", { scenario, visit: "1/01", start: day(30), failed: true });
    await send("recordExecutionTime", { visit: "1/01", start: day(3) });
    expect((await apply()).userErrors[0].message).toMatch(
      /1\/01 has since been recorded as executed on 3 Jan 2027/,
    );
  });

  it("removes the requirement that was meant, though another now has its id", async () => {
    const { send, apply, service } = await withScenario();
    const add = { visit: "1/01", requirement: during(200, 209) };
    const [{ id }] = (await send("addConstraint", { ...add, scenario })).constraints;
    await send("batch", { scenario, commands: [{ removeConstraint: { constraint: id } }] });
    const live = await send("addConstraint", { ...add, requirement: during(1, 300) });
    expect(live.constraints[0].id).toBe(id);

    expect((await apply()).userErrors).toEqual([]);
    expect(service.history.present.visit("1/01").constraints).toEqual(
      live.plan.visit("1/01").constraints,
    );
  });

  it("leaves a pin that was set meanwhile, and a planning date that is later", async () => {
    const { send, apply, windowOf, query } = await withScenario();
    await send("addConstraint", { scenario, visit: "1/01", requirement: during(200, 340) });
    await send("publishLrp", { scenario, from: day(3) });
    await send("pinPlanWindow", { visit: "1/01", firstDay: day(330), lastDay: day(335) });
    await send("publishLrp", { from: day(10) });

    expect((await apply()).userErrors).toEqual([]);
    expect(await windowOf("1/01")).toEqual([[330, 335]]);
    expect((await query("{ plan { planningDate } }")).plan.planningDate).toBe(day(10));
  });
});

describe("the audit of an applied scenario", () => {
  const pin = (first: number) => ({ visit: "1/01", firstDay: day(first), lastDay: day(first + 2) });

  it("names the command that brought the cause, and not the last to touch the visit", async () => {
    const { send } = await withScenario([{}]);
    await send("addConstraint", { scenario, visit: "1/01", requirement: during(200, 209) }, ANA);
    await send("holdVisit", { scenario, visit: "1/01" });
    await send("releaseVisit", { scenario, visit: "1/01" });
    const { moves } = await send("applyScenario", { name: scenario });
    expect(moves[0].move.explanation).toMatch(/added to it\. It comes from command 1 \(addC.*ana/);
  });

  it("names that command though it moved nothing itself", async () => {
    const { send } = await withScenario([{ requirements: ["AFTER 2027-09-01"] }]);
    await send("removeConstraint", { scenario, constraint: "1/01:1" });
    await send("pinPlanWindow", { scenario, ...pin(30) });
    await send("changeSettings", { scenario, windowDays: 2 });
    const [{ move }] = (await send("applyScenario", { name: scenario })).moves;
    expect([move.reason, move.scenarioCommand]).toEqual(["CONSTRAINT_REMOVED", 1]);
  });

  it.each(["applyScenario", "updateScenario"] as const)(
    "warns, in %s, of the plan's later changes that it overrides",
    async (name) => {
      const { send, load } = await withScenario([{}]);
      await send("pinPlanWindow", { scenario, ...pin(200) });
      await send("changeSettings", { scenario, windowDays: 30 });
      const text = JSON.stringify(planFile([{ orbits: 2 }]));
      await send("importFile", { scenario, name: "revised.json", text });
      await load(planFile([{}, {}]));
      await send("pinPlanWindow", pin(100));
      await send("changeSettings", { windowDays: 20, freezeDays: 3 });
      expect((await send(name, { name: scenario })).warnings).toContainEqual({
        code: "OVERRULED",
        message:
          "The scenario overrides what has changed in the plan since it began: the setting windowDays was changed, 1/01 was pinned to 10–12 Apr 2027 and 1/02 was submitted.",
      });
    },
  );

  it("warns that it changes nothing, or that it advances the planning date", async () => {
    const { send, apply } = await withScenario([{}]);
    expect((await apply()).warnings).toMatchObject([{ code: "NO_EFFECT" }]);
    await send("publishLrp", { scenario, from: day(10) });
    expect((await apply()).warnings[0].message).toMatch(/date from 1 Jan 2027 to 10 Jan 2027/);
  });

  it("names the item of a batch that is now refused", async () => {
    const { send, apply } = await withScenario();
    const commands = ["1/01", "1/02"].map((visit) => ({ holdVisit: { visit } }));
    await send("batch", { scenario, commands });
    await send("recordExecutionTime", { visit: "1/02", start: day(5) });
    expect((await apply()).userErrors[0].message).toMatch(/refused\. Item 2 \(holdVisit\): 1\/02/);
  });
});
