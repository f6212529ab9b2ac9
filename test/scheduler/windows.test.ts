import { describe, expect, it } from "vitest";
import { arc, DEGREE } from "../../src/domain/angles.ts";
import {
  gridStep,
  samplesOf,
  searchAngles,
} from "../../src/domain/scheduler/place/angle-search.ts";
import { finish } from "../../src/domain/work.ts";
import {
  day,
  type Harness,
  paperDays,
  serviceWith,
  startService,
  YEAR,
} from "../support/harness.ts";
import { between, roll, window } from "../support/paper.ts";

const windowOf = async ({ visit }: Harness, id: string) =>
  paperDays((await visit(id, "planWindows { start end }")).planWindows);
const summary = ({ moves }) => moves.map(({ move }) => [move.visit, move.reason, move.forced]);

describe("choosing windows", () => {
  it("prefers high suitability values, and shows its scores", async () => {
    const plan = await serviceWith([
      { windows: [{ ...window(1, 100)[0], value: 0.4 }, ...window(101, 156)] },
    ]);
    expect(await windowOf(plan, "1/01")).toEqual([[101, 156]]);
    const { scores, suitability } = await plan.visit(
      "1/01",
      "scores { criteria { criterion value } } suitability { value }",
    );
    expect(scores.criteria).toContainEqual({ criterion: "SUITABILITY", value: 1 });
    expect(suitability).toEqual([{ value: 0.4 }, { value: 1 }]);
  });

  it("spreads equal visits over the year", async () => {
    const { query } = await serviceWith(Array(30).fill({ orbits: 10 }), { orbitsPerDay: 1 });
    const { plan } = await query("{ plan { overload load { orbits } } }");
    expect(plan.overload).toBe(0);
    expect(plan.load.reduce((sum, { orbits }) => sum + orbits, 0)).toBeCloseTo(300, 1);
  });

  it("plans a high priority first in time", async () => {
    const plan = await startService();
    const proposal = (id: string, priority: number) => ({
      id,
      priority,
      visits: [{ id: "01", orbits: 50 }],
    });
    await plan.load({
      horizon: YEAR,
      orbitsPerDay: 1,
      proposals: [proposal("low", 0), proposal("high", 10)],
    });
    expect(await windowOf(plan, "high/01")).toEqual([[1, 56]]);
    expect((await windowOf(plan, "low/01"))[0][0]).toBeGreaterThan(56);
  });

  it("gives an angle to orient-linked visits only, and it narrows windows but not suitability", async () => {
    const rollRanges = [...roll(1, 20, 0, 10), ...roll(21, 50, 100, 110)];
    const plan = await serviceWith([
      { rollRanges },
      { rollRanges, requirements: ["SAME ORIENT AS 01"] },
      { rollRanges },
    ]);
    const linked = await plan.visit("1/02", "assignedOrient suitability { start end }");
    expect([
      linked.assignedOrient,
      paperDays(linked.suitability),
      await windowOf(plan, "1/02"),
    ]).toEqual([105, [[1, 50]], [[21, 50]]]);
    expect(await plan.visit("1/03", "assignedOrient")).toEqual({ assignedOrient: null });
  });

  it("does not measure flexibility under a day of tolerance, and has a new first visit after an execution", async () => {
    const plan = await serviceWith([
      {},
      { requirements: ["AFTER 01 BY 240H TO 250H"] },
      {},
      { requirements: ["AFTER 03 BY 2D TO 4D"] },
      { requirements: ["AFTER 04 BY 10D TO 30D"] },
    ]);
    const guarantee = async (id: string) =>
      (await plan.visit(id, "linkSet { guaranteedWindowDays }")).linkSet.guaranteedWindowDays;
    expect(await guarantee("1/01")).toBeNull();
    const [[first]] = await windowOf(plan, "1/03");
    await plan.send("recordExecutionTime", { visit: "1/03", start: day(first + 20) });
    expect(await windowOf(plan, "1/04")).toEqual([[first + 22, first + 24]]);
    expect(await guarantee("1/05")).toBe(3);
  });
});

describe("the grid search of 5.2", () => {
  const restriction = arc(0, 180 * DEGREE);

  it("takes 18 samples 10° apart in 180°", () => {
    expect(gridStep(restriction)).toBe(10 * DEGREE);
    expect(samplesOf(restriction, 10 * DEGREE)).toHaveLength(18);
  });

  it.each([
    ["GRID", 30],
    ["EXHAUSTIVE", 181],
  ] as const)("%s finds a smooth peak in at most %i samples", (method, most) => {
    const tried: number[] = [];
    finish(
      searchAngles(restriction, method, function* (angle) {
        tried.push(angle);
        yield;
        return -Math.abs(angle - 77 * DEGREE);
      }),
    );
    expect(tried).toContain(77 * DEGREE);
    expect(tried.length).toBeLessThanOrEqual(most);
  });
});

describe("stability", () => {
  it("keeps a valid window, narrows a partly valid one, and replaces a sliver", async () => {
    const plan = await serviceWith([{ planWindows: window(4, 59) }]);
    const add = (requirement: string) => plan.send("addConstraint", { visit: "1/01", requirement });
    expect(summary(await add(`BEFORE ${day(300)}`))).toEqual([]);
    expect(summary(await add(`AFTER ${day(30)}`))).toEqual([["1/01", "CONSTRAINT_ADDED", true]]);
    expect(await windowOf(plan, "1/01")).toEqual([[30, 59]]);
    await add(`AFTER ${day(58)}`);
    expect(await windowOf(plan, "1/01")).toEqual([[58, 113]]);
    expect(summary(await plan.send("removeConstraint", { constraint: "1/01:3" }))).toEqual([]);
  });

  it("moves only the visit that must when a link joins two windows", async () => {
    const plan = await serviceWith([{ requirements: [between(10, 40)] }, { orbits: 2 }]);
    const before = await windowOf(plan, "1/01");
    const outcome = await plan.send("addConstraint", {
      visit: "1/02",
      requirement: "AFTER 01 BY 200D TO 210D",
    });
    expect(outcome.moves.map(({ move }) => move.visit)).toEqual(["1/02"]);
    expect(await windowOf(plan, "1/01")).toEqual(before);
  });

  it("does not trim a window whose first days have passed, and replans one that was missed", async () => {
    const plan = await serviceWith([{}]);
    const [[first, last]] = await windowOf(plan, "1/01");
    expect(summary(await plan.send("publishLrp", { from: day(last) }))).toEqual([]);
    expect(await windowOf(plan, "1/01")).toEqual([[first, last]]);
    expect(summary(await plan.send("publishLrp", { from: day(last + 1) }))).toEqual([
      ["1/01", "WINDOW_MISSED", true],
    ]);
    expect(await windowOf(plan, "1/01")).toEqual([[last + 1, last + 56]]);
  });
});

describe("a pin", () => {
  const pin = (first: number, last: number, visit = "1/01") => ({
    visit,
    firstDay: day(first),
    lastDay: day(last),
  });

  it("sets the window, and partners make way", async () => {
    const plan = await serviceWith([{}, { requirements: ["AFTER 01 BY 5D TO 10D"] }]);
    expect(summary(await plan.send("pinPlanWindow", pin(40, 70)))).toEqual([
      ["1/01", "PINNED", false],
      ["1/02", "PINNED", false],
    ]);
    expect(await windowOf(plan, "1/01")).toEqual([[40, 70]]);
    expect(summary(await plan.send("unpinPlanWindow", { visit: "1/01" }))).toEqual([]);
  });

  it("is refused outside suitability, against another pin, or if it is too long", async () => {
    const { attempt, send } = await serviceWith([
      { requirements: [between(1, 100)] },
      { requirements: ["AFTER 01 BY 5D TO 10D"] },
    ]);
    expect((await attempt("pinPlanWindow", pin(200, 210))).errors).toMatchObject([
      {
        code: "OUTSIDE_SUITABILITY",
        message:
          "1/01 cannot be pinned to 19–29 Jul 2027. 1/01 cannot start on 29 Jul 2027: 1/01 must start between 1 Jan 2027 and 10 Apr 2027.",
      },
    ]);
    await send("pinPlanWindow", pin(1, 10));
    expect((await attempt("pinPlanWindow", pin(50, 60, "1/02"))).errors).toMatchObject([
      { code: "OUTSIDE_SUITABILITY" },
    ]);
    expect((await attempt("pinPlanWindow", pin(1, 57))).errors).toMatchObject([
      { code: "INVALID_INPUT" },
    ]);
  });

  it("keeps an angle that still serves, and gives no day that has passed", async () => {
    const rollRanges = roll(1, 100, 0, 90);
    const plan = await serviceWith([
      { rollRanges, planWindows: window(5, 40), assignedOrient: 7 },
      { rollRanges, requirements: ["SAME ORIENT AS 01"] },
    ]);
    await plan.send("publishLrp", { from: day(20) });
    await plan.send("pinPlanWindow", pin(10, 50));
    expect([await windowOf(plan, "1/01"), await plan.visit("1/01", "assignedOrient")]).toEqual([
      [[20, 50]],
      { assignedOrient: 7 },
    ]);
  });

  it("gives way to a fact, with a warning", async () => {
    const plan = await serviceWith([{}, { requirements: ["AFTER 01 BY 5D TO 10D"] }]);
    await plan.send("pinPlanWindow", pin(40, 50, "1/02"));
    const { warnings } = await plan.send("recordExecutionTime", { visit: "1/01", start: day(100) });
    expect(warnings).toContainEqual({
      code: "OVERRULED",
      message: "1/02 can no longer start in 9–19 Feb 2027, so its pin was taken out.",
    });
    expect([await windowOf(plan, "1/02"), await plan.visit("1/02", "pin { firstDay }")]).toEqual([
      [[105, 110]],
      { pin: null },
    ]);
  });
});
