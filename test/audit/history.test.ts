import { beforeAll, describe, expect, it } from "vitest";
import { day, type Harness, serviceWith, THREE_GYROS } from "../support/harness.ts";
import { window } from "../support/paper.ts";

let plan: Harness;
const ids = ({ nodes }) => nodes.map((node) => node.id ?? node.visit.id);

// Revision 2 is LRP 1. Revision 3 flies 01, which narrows 02 and 03. Revision 4 moves 04 by 100 days.
// Revision 5 withdraws 05, and revision 6 is LRP 2.
beforeAll(async () => {
  plan = await serviceWith(
    [
      { planWindows: window(301, 310), target: { name: "NGC 6543", ra: 269.6, dec: 66.6 } },
      { planWindows: window(306, 315), requirements: ["AFTER 01 BY 5D TO 10D"] },
      { planWindows: window(307, 316), requirements: ["AFTER 02 BY 1D TO 1D"] },
      { planWindows: window(1, 10) },
      { planWindows: window(1, 10) },
    ],
    THREE_GYROS,
  );
  await plan.send("publishLrp");
  await plan.send(
    "recordExecutionTime",
    { visit: "1/01", start: day(306), reason: "Week 44" },
    { actor: "calendar", role: "recorder" },
  );
  await plan.send("pinPlanWindow", { visit: "1/04", firstDay: day(101), lastDay: day(110) });
  await plan.send("withdrawVisit", { visit: "1/05" });
  await plan.send("publishLrp");
});

it("says why a window moved, through the chain of links", async () => {
  const { moves } = await plan.visit(
    "1/03",
    "moves(last: 1) { nodes { reason kind forced explanation via { text } cause { revision command actor reason } } }",
  );
  expect(moves.nodes).toEqual([
    {
      reason: "LINKED_VISIT_EXECUTED",
      kind: "NARROWED",
      forced: true,
      explanation:
        "1/03 narrowed to 8–12 Nov 2027: 1/01 was executed on 2 Nov 2027, 1/02 must follow 1/01 by 5 to 10 days, and 1/03 must follow 1/02 by 1 day.",
      via: [{ text: "AFTER 01 BY 5D TO 10D" }, { text: "AFTER 02 BY 1D TO 1D" }],
      cause: { revision: 3, command: "recordExecutionTime", actor: "calendar", reason: "Week 44" },
    },
  ]);
});

describe("a past plan", () => {
  const statusAsOf = async (asOf: string) =>
    (await plan.query(`{ plan(asOf: ${asOf}) { revision visit(id: "1/01") { status } } }`)).plan;

  it("is named by revision, LRP or time", async () => {
    expect(await statusAsOf("{ revision: 0 }")).toEqual({ revision: 0, visit: null });
    expect(await statusAsOf("{ lrp: 1 }")).toEqual({ revision: 2, visit: { status: "PLANNED" } });
    const { at } = (await plan.query("{ changes { nodes { at } } }")).changes.nodes[2];
    expect(await statusAsOf(`{ time: "${at}" }`)).toEqual({
      revision: 3,
      visit: { status: "EXECUTED" },
    });
    expect(
      (await statusAsOf(`{ time: "${new Date(Date.parse(at) - 1).toISOString()}" }`)).revision,
    ).toBe(2);
  });

  it("has its own witnesses, load and moves", async () => {
    const fields = `visit(id: "1/02") { witness(day: "${day(100)}") { start } moves { totalCount } } load { orbits }`;
    const { past, now } = await plan.query(
      `{ past: plan(asOf: { lrp: 1 }) { ${fields} } now: plan { ${fields} } }`,
    );
    expect([
      past.visit.witness.length,
      now.visit.witness,
      past.visit.moves.totalCount,
      now.visit.moves.totalCount,
    ]).toEqual([3, null, 1, 2]);
    expect([past.load[1].orbits, now.load[1].orbits]).toEqual([1.4, 0]);
  });

  it.each([
    [
      "plan(asOf: { revision: 7 }) { revision }",
      "UNKNOWN_REVISION",
      "There is no revision 7. The plan is at revision 6.",
    ],
    [
      "plan(asOf: { lrp: 3 }) { revision }",
      "UNKNOWN_LRP",
      "There is no LRP 3. The latest is LRP 2.",
    ],
    [
      'lrps(after: "dmlzaXQ6MA") { totalCount }',
      "UNKNOWN_CURSOR",
      '"dmlzaXQ6MA" is not a cursor of this list.',
    ],
    [
      "lrps(first: 1001) { totalCount }",
      "LIMIT_EXCEEDED",
      "`first` runs from 0 to 1000, and 1001 does not.",
    ],
  ])("is a clear error for %s", async (field, code, message) => {
    expect((await plan.request(`{ ${field} }`)).errors).toMatchObject([
      { message, extensions: { code } },
    ]);
  });
});

it("measures stability, and does not count an execution as a move", async () => {
  const { stability, lrps } = await plan.query(`{
    stability(from: { lrp: 1 }) {
      visitsCompared visitsMoved visitsNarrowed visitsAdded visitsDropped visitsExecuted meanShiftDays largestShiftDays overlap
      byReason { reason count } byProposal { nodes { proposalId count } }
      mostMoved { visit { id } shiftDays moves { nodes { reason } } }
      mostDisturbing(first: 1) { change { revision } moves }
      differences { totalCount }
    }
    lrps { nodes { stability { visitsMoved } } }
  }`);
  expect(stability).toEqual({
    visitsCompared: 3,
    visitsMoved: 1,
    visitsNarrowed: 2,
    visitsAdded: 0,
    visitsDropped: 1,
    visitsExecuted: 1,
    meanShiftDays: 100,
    largestShiftDays: 100,
    overlap: expect.closeTo((0.5 + 0.5 + 0) / 3),
    byReason: [
      { reason: "LINKED_VISIT_EXECUTED", count: 2 },
      { reason: "PINNED", count: 1 },
      { reason: "WITHDRAWN", count: 1 },
    ],
    byProposal: { nodes: [{ proposalId: "1", count: 4 }] },
    mostMoved: [
      { visit: { id: "1/04" }, shiftDays: 100, moves: { nodes: [{ reason: "PINNED" }] } },
    ],
    mostDisturbing: [{ change: { revision: 3 }, moves: 2 }],
    differences: { totalCount: 5 },
  });
  expect(lrps.nodes).toEqual([{ stability: null }, { stability: { visitsMoved: 1 } }]);
});

it.each([
  ['moves(actor: "calendar")', ["1/01", "1/02", "1/03"]],
  ["moves(reason: [PINNED, WITHDRAWN])", ["1/04", "1/05"]],
  ['moves(since: "2026-12-01T00:04:00Z", until: "2026-12-01T00:04:00Z")', ["1/04"]],
  ['moves(proposal: "2")', []],
  ["visits(status: [EXECUTED, WITHDRAWN])", ["1/01", "1/05"]],
  ['visits(ids: ["1/5", "1/02", "9/09"])', ["1/02", "1/05"]],
  ['visits(targetName: "ngc")', ["1/01"]],
  [
    `visits(proposal: "1", windowOverlaps: { firstDay: "${day(110)}", lastDay: "${day(311)}" })`,
    ["1/02", "1/04"],
  ],
])("finds %s", async (field, expected) => {
  const found = await plan.query(
    `{ plan { found: ${field} { nodes { ${field.startsWith("moves") ? "visit { id }" : "id"} } } } }`,
  );
  expect(ids(found.plan.found)).toEqual(expected);
});

it("pages the log forward and back with no gap or repeat", async () => {
  const page = async (args: string) =>
    (
      await plan.query(
        `{ changes(${args}) { nodes { revision events(first: 1) { nodes { type } } } pageInfo { hasNextPage startCursor endCursor } } }`,
      )
    ).changes;
  const first = await page("first: 4");
  const second = await page(`first: 4, after: "${first.pageInfo.endCursor}"`);
  const back = await page(`last: 2, before: "${second.pageInfo.startCursor}"`);
  expect([first, second, back].map(({ nodes }) => nodes.map(({ revision }) => revision))).toEqual([
    [1, 2, 3, 4],
    [5, 6],
    [3, 4],
  ]);
  expect([first.pageInfo.hasNextPage, second.pageInfo.hasNextPage]).toEqual([true, false]);
  expect(second.nodes[0].events.nodes).toEqual([{ type: "VisitWithdrawn" }]);
});
