// Given a plan, when this command, then these events.
import { describe, expect, it } from "vitest";
import type { CommandName } from "../../src/commands/runner/commands.ts";
import { day, planFile, serviceWith, startService, YEAR } from "../support/harness.ts";
import { between, window } from "../support/paper.ts";

const LINKED = [{}, { requirements: ["AFTER 01 BY 5D TO 10D"] }, { requirements: ["ON HOLD"] }];
const first = { visit: "1/01" };
const flown = { ...first, start: day(30) };
type Step = [CommandName, object];

async function given(...steps: Step[]) {
  const plan = await serviceWith(LINKED);
  for (const step of steps) await plan.send(...step);
  return plan;
}

const causes = ({ commit }) =>
  (commit?.events ?? []).map(({ type }) => type).filter((type) => type !== "WindowMoved");

describe("a command that is accepted", () => {
  it.each<[Step[], Step, string[]]>([
    [
      [],
      ["addConstraint", { visit: "1/1", requirement: "orient 10d to 20d; before 2027.300" }],
      ["ConstraintAdded", "ConstraintAdded"],
    ],
    [[], ["removeConstraint", { constraint: "1/02:1" }], ["ConstraintRemoved"]],
    [[], ["recordExecutionTime", flown], ["VisitExecuted"]],
    [
      [["withdrawVisit", first]],
      ["recordExecutionTime", flown],
      ["VisitReinstated", "VisitExecuted"],
    ],
    [[["recordExecutionTime", flown]], ["retractExecution", first], ["ExecutionRetracted"]],
    [[], ["fixOrientAngle", { ...first, angle: 360 }], ["OrientFixed"]],
    [
      [["fixOrientAngle", { ...first, angle: 1 }]],
      ["releaseOrientAngle", first],
      ["OrientReleased"],
    ],
    [[], ["holdVisit", first], ["VisitHeld"]],
    [
      [["holdVisit", { visit: "1/03" }]],
      ["releaseVisit", { visit: "1/03" }],
      ["ConstraintRemoved", "VisitReleased"],
    ],
    [[], ["setCapacity", { ...YEAR, orbitsPerDay: 3 }], ["CapacitySet"]],
    [[], ["changeSettings", { weights: { load: 9 } }], ["SettingsChanged"]],
    [[], ["publishLrp", { from: day(2) }], ["PlanningDateAdvanced", "LrpPublished"]],
  ])(
    "after %j, %j appends %j once, and sent again appends nothing",
    async (before, step, events) => {
      const { send, attempt } = await given(...before);
      const { revision, ...outcome } = await send(...step);
      expect(causes(outcome)).toEqual(events);
      expect(await attempt(...step)).toMatchObject({ revision, commit: null });
    },
  );
});

describe("a command that is refused appends nothing", () => {
  it.each<[Step[], Step, object[]]>([
    [
      [],
      ["holdVisit", { visit: "1/O1" }],
      [
        {
          code: "UNKNOWN_VISIT",
          message: 'The plan has no visit "1/O1". Did you mean "1/01"?',
          field: ["visit"],
        },
      ],
    ],
    [
      [],
      ["recordExecutionTime", { visit: "9/9", start: "2025.366", orient: 400 }],
      [
        { code: "UNKNOWN_VISIT" },
        { code: "INVALID_DATE", field: ["start"] },
        { code: "INVALID_INPUT", field: ["orient"] },
      ],
    ],
    [
      [],
      ["addConstraint", { visit: "9/9", requirement: "BETWEN 2027.001 AND 2027.002" }],
      [
        { code: "UNKNOWN_VISIT" },
        {
          code: "INVALID_REQUIREMENT",
          message: expect.stringContaining('Did you mean "BETWEEN"?'),
        },
      ],
    ],
    [
      [],
      ["addConstraint", { ...first, requirement: "AFTER 09" }],
      [{ code: "UNKNOWN_VISIT", field: ["requirement"] }],
    ],
    [[], ["addConstraint", first], [{ code: "INVALID_INPUT" }]],
    [
      [],
      ["addConstraint", { ...first, requirement: "AFTER 02" }],
      [{ code: "WOULD_BE_UNSCHEDULABLE" }],
    ],
    [
      [["addConstraint", { ...first, requirement: "ORIENT 10D TO 20D" }]],
      ["fixOrientAngle", { ...first, angle: 30 }],
      [{ code: "WOULD_BE_UNSCHEDULABLE", field: ["angle"] }],
    ],
    [
      [],
      ["removeConstraint", { constraint: "1/02:2" }],
      [
        {
          code: "UNKNOWN_CONSTRAINT",
          message: 'The plan has no requirement with the id "1/02:2". Did you mean "1/02:1"?',
        },
      ],
    ],
    [
      [
        [
          "addConstraint",
          { ...first, requirement: "PERIOD 2D AND ZERO-PHASE (HJD) 2450000; PHASE 0.1 TO 0.2" },
        ],
      ],
      ["removeConstraint", { constraint: "1/01:1" }],
      [{ code: "INVALID_REQUIREMENT" }],
    ],
    [
      [["recordExecutionTime", flown]],
      ["recordExecutionTime", { ...first, start: day(31) }],
      [{ code: "ALREADY_EXECUTED" }],
    ],
    [[["withdrawVisit", first]], ["holdVisit", first], [{ code: "VISIT_WITHDRAWN" }]],
    [
      [["publishLrp", { from: day(9) }]],
      ["publishLrp", { from: day(8) }],
      [
        {
          code: "INVALID_DATE",
          message: "The planning date is 9 Jan 2027, and cannot go back to 8 Jan 2027.",
        },
      ],
    ],
    [
      [],
      ["setCapacity", { firstDay: day(9), lastDay: day(8), orbitsPerDay: 1 }],
      [{ code: "INVALID_DATE", field: ["lastDay"] }],
    ],
    [[], ["changeSettings", { horizon: { lastDay: "2040-01-01" } }], [{ code: "LIMIT_EXCEEDED" }]],
    [[], ["importFile", { name: "a", base64: "not base64!" }], [{ code: "INVALID_INPUT" }]],
    [
      [],
      ["importFile", { name: "a.csv", text: "visit,start\n1/01,2027-02-01\n1/07,2027-02-02\n" }],
      [{ code: "UNKNOWN_VISIT", message: expect.stringMatching(/^a\.csv, line 3/) }],
    ],
    [
      [],
      ["holdVisit", { ...first, expectedRevision: 0 }],
      [{ code: "REVISION_CONFLICT", message: "The plan is at revision 1, and not 0." }],
    ],
  ])("after %j, %j", async (before, step, errors) => {
    const { attempt, service } = await given(...before);
    const { revision } = service.history;
    expect(await attempt(...step)).toMatchObject({ revision, errors });
    expect(service.history.revision).toBe(revision);
  });

  it("on the empty plan", async () => {
    expect((await (await startService()).attempt("publishLrp", {})).errors).toMatchObject([
      { code: "NO_PLAN" },
    ]);
  });
});

describe("an execution", () => {
  const WINDOW = "status planWindows { start end }";

  it("stands whatever it breaks, and says what", async () => {
    const { send, visit } = await serviceWith([
      { target: { ra: 0, dec: 0 }, requirements: [between(200, 210)] },
    ]);
    await send("recordExecutionTime", { ...first, start: "2026-03-21T01:00:00Z" });
    const { status, violations } = await visit("1/01", "status violations { message }");
    expect(status).toBe("EXECUTED");
    expect(violations.map(({ message }) => message.split(", but ")[1])).toEqual([
      "its target was too near the Sun.",
      "1/01 must start between 19 Jul 2027 and 29 Jul 2027.",
      "the plan covers only 1 Jan – 31 Dec 2027.",
      "that is outside its plan window of 19–29 Jul 2027.",
    ]);
  });

  it("binds its links from before the horizon, and its angle within 0.05°", async () => {
    const { send, visit } = await serviceWith([
      {},
      { requirements: ["AFTER 01 BY 30D TO 40D", "SAME ORIENT AS 01"] },
    ]);
    await send("recordExecutionTime", { ...first, start: "2026-12-20", orient: 0.01 });
    expect(await visit("1/02", "suitability { start end } rollRestriction { from to }")).toEqual({
      suitability: [{ start: "2027-01-19T00:00:00Z", end: "2027-01-29T00:00:00Z" }],
      rollRestriction: [{ from: 359.96, to: 0.06 }],
    });
  });

  it("that breaks a link to another does not stop the rest", async () => {
    const follows = (visit: string) => ({
      requirements: [`AFTER ${visit} BY 5D TO 10D`, `SAME ORIENT AS ${visit}`],
    });
    const { send, visit } = await serviceWith([{}, follows("01"), follows("02")]);
    await send("recordExecutionTime", { ...first, start: day(10), orient: 10 });
    const { warnings } = await send("recordExecutionTime", {
      visit: "1/02",
      start: day(50),
      orient: 90,
    });
    expect(warnings.filter(({ message }) => message.includes("1/01"))).toHaveLength(2);
    expect(await visit("1/03", WINDOW)).toEqual({
      status: "PLANNED",
      planWindows: [{ start: `${day(55)}T00:00:00Z`, end: `${day(60)}T00:00:00Z` }],
    });
  });
});

describe("the rest of a visit's life", () => {
  it("plans the partner of a held visit so that it stays possible", async () => {
    const { visit } = await serviceWith([
      {},
      { requirements: ["AFTER 01 BY 5D TO 10D", between(200, 201), "ON HOLD"] },
    ]);
    expect(await visit("1/02", "status planWindows { start }")).toEqual({
      status: "ON_HOLD",
      planWindows: [],
    });
    expect((await visit("1/01", "planWindows { start }")).planWindows).toEqual([
      { start: `${day(190)}T00:00:00Z` },
    ]);
  });

  it("lets the links of a withdrawn visit lapse", async () => {
    const { send, visit } = await serviceWith([
      { requirements: ["AFTER 2030.001"] },
      { requirements: ["AFTER 01"] },
    ]);
    const { moves } = await send("withdrawVisit", first);
    expect(moves.map(({ move }) => [move.visit, move.reason, move.via[0].text])).toEqual([
      ["1/02", "WITHDRAWN", "AFTER 01"],
    ]);
    expect(await visit("1/02", "status linkSet { visits { id } }")).toEqual({
      status: "PLANNED",
      linkSet: { visits: [{ id: "1/02" }] },
    });
  });

  it("revises a proposal, keeping the windows, ids and executions of what did not change", async () => {
    const { send, load, visit } = await serviceWith([...LINKED, {}, {}]);
    await send("recordExecutionTime", flown);
    const fields = "status constraints { id } planWindows { start end }";
    const before = await visit("1/02", fields);
    const { moves, warnings } = await load(
      planFile([...LINKED, { requirements: [between(300, 310)] }]),
    );
    expect(moves.map(({ move }) => [move.visit, move.reason])).toEqual([
      ["1/04", "PROPOSAL_REVISED"],
      ["1/05", "WITHDRAWN"],
    ]);
    expect(warnings).toEqual([
      { code: "OVERRULED", message: "The revised proposal leaves out 1/05, now withdrawn." },
    ]);
    expect([await visit("1/02", fields), await visit("1/01", "status")]).toEqual([
      before,
      { status: "EXECUTED" },
    ]);
  });

  it("plans what a longer horizon makes possible, and moves what a new Sun limit closes", async () => {
    const { send } = await serviceWith([
      { requirements: ["AFTER 2028.010"] },
      { target: { ra: 270, dec: 66.56 }, planWindows: window(100, 150) },
    ]);
    const extended = await send("changeSettings", { horizon: { lastDay: "2028-06-30" } });
    expect(extended.moves.map(({ move }) => [move.visit, move.reason])).toEqual([
      ["1/01", "SETTINGS_CHANGED"],
    ]);
    const closed = await send("changeSettings", { sunLimit: { from: day(130), degrees: 100 } });
    expect(closed.moves.map(({ move }) => move.explanation)).toEqual([
      "1/02 narrowed to 10 Apr – 9 May 2027: the observatory's rules were changed.",
    ]);
  });

  it("carries a status report's windows over where they are valid, and only once", async () => {
    const { send, visit } = await serviceWith([{ requirements: [between(200, 230)] }, {}]);
    const text = `<visitStatusReport id="1">
      <visit visit="01"><status>Scheduling</status><planWindow>Aug 5, 2027 - Sep 24, 2027 (2027.217 - 2027.267)</planWindow></visit>
      <visit visit="02"><status>Archived</status><startTime>Jul 6, 2027 16:30:40</startTime><endTime>Jul 6, 2027 17:30:40</endTime></visit>
    </visitStatusReport>`;
    const { moves } = await send("importFile", { name: "report.xml", text });
    expect(moves.map(({ move }) => move.reason).sort()).toEqual(["CARRIED_OVER", "EXECUTED"]);
    expect((await visit("1/01", "planWindows { start end }")).planWindows).toEqual([
      { start: `${day(217)}T00:00:00Z`, end: `${day(230)}T00:00:00Z` },
    ]);
    expect((await send("importFile", { name: "report.xml", text })).commit).toBeNull();
  });

  it("gives a file with no horizon the plan's, or chooses one and says so", async () => {
    const { horizon: _, ...file } = planFile([{ requirements: [between(10, 20)] }]);
    const { load } = await startService();
    expect((await load(file)).warnings).toMatchObject([{ code: "ASSUMED" }]);
    expect(
      await load({ proposals: [{ id: "2", visits: [{ id: "01", orbits: 1 }] }] }),
    ).toMatchObject({ warnings: [], moves: [{}] });
  });
});
