import { describe, expect, it } from "vitest";
import { dayByDay, timesOnly, withRollRestriction } from "../../bench/baselines.ts";
import { problemOf } from "../../src/domain/links/problem.ts";
import { isoInstant } from "../../src/domain/time.ts";
import { day, type Harness, paperDays, serviceWith, THREE_GYROS } from "../support/harness.ts";
import { between, roll, SECTION_4, SECTION_4_3, SECTION_4_5, window } from "../support/paper.ts";

const suitableDays = async ({ visit }: Harness, id: string) =>
  paperDays((await visit(id, "suitability { start end }")).suitability);

function baselineDays({ service }: Harness, propagate, index: number) {
  const plan = service.history.present;
  const times = propagate(problemOf(plan.visits(), plan.settings))[index];
  return paperDays(
    times.map(({ start, end }) => ({ start: isoInstant(start), end: isoInstant(end) })),
  );
}

describe("the paper's examples, through GraphQL", () => {
  it("3.2: intersects absolute constraints", async () => {
    const plan = await serviceWith([
      {
        windows: window(200, 312),
        rollRanges: [
          ...roll(290, 301, 10, 25),
          ...roll(302, 311, 28, 45),
          ...roll(312, 320, 50, 60),
        ],
        requirements: [between(305, 314), "ORIENT 30deg. TO 40deg."],
      },
    ]);
    expect(await suitableDays(plan, "1/01")).toEqual([[305, 311]]);
    const { suitabilityByConstraint } = await plan.visit(
      "1/01",
      "suitabilityByConstraint { kind intervals { start end } }",
    );
    expect(
      suitabilityByConstraint.map(({ kind, intervals }) => [kind, ...paperDays(intervals)]),
    ).toEqual([
      ["WINDOWS", [200, 312]],
      ["ROLL", [290, 320]],
      ["BETWEEN", [305, 314]],
      ["ORIENT", [302, 311]],
    ]);
  });

  it("4: propagates a timing link, and then an execution", async () => {
    const plan = await serviceWith(SECTION_4);
    expect(await suitableDays(plan, "1/01")).toEqual([[305, 309]]);
    expect(await suitableDays(plan, "1/02")).toEqual([[310, 314]]);
    await plan.query(
      `mutation { recordExecutionTime(input: { visit: "1/01", start: "${day(306)}" }) { revision } }`,
    );
    expect(await suitableDays(plan, "1/01")).toEqual([[306, 306]]);
    expect(await suitableDays(plan, "1/02")).toEqual([[311, 314]]);
  });

  it("4.3 and 4.4: drops day 350, which the first algorithm keeps", async () => {
    const plan = await serviceWith(SECTION_4_3);
    expect(await suitableDays(plan, "1/03")).toEqual([[340, 349]]);
    expect(await plan.visit("1/03", "rollRestriction { from to }")).toEqual({
      rollRestriction: [{ from: 40, to: 50 }],
    });
    expect(baselineDays(plan, timesOnly, 2)).toEqual([[340, 350]]);
    expect(baselineDays(plan, withRollRestriction, 2)).toEqual([[340, 349]]);

    const { whyNot } = await plan.visit("1/03", `whyNot(day: "${day(350)}") { explanation }`);
    expect(whyNot.explanation).toBe(
      "1/03 cannot start on 16 Dec 2027: 1/01 must have an ORIENT of 30° to 40°, 1/02 must have the same ORIENT as 1/01, 1/03 must be oriented 10° from 1/02, and 1/03 must keep to the day's legal roll.",
    );
  });

  it("4.5: trims both ends of the year for a timing link alone", async () => {
    const plan = await serviceWith([{}, { requirements: ["AFTER Visit1 by 80 to 90 Days"] }]);
    expect(await suitableDays(plan, "1/01")).toEqual([[1, 285]]);
    expect(await suitableDays(plan, "1/02")).toEqual([[81, 365]]);
  });

  it("4.5: sees that a half turn in 90 days is impossible, where 4.1 and 4.4 do not", async () => {
    const plan = await serviceWith(SECTION_4_5, THREE_GYROS);
    const visit = await plan.visit(
      "1/02",
      "status suitability { start } linkSet { proven conflict { text } }",
    );
    expect(visit).toEqual({
      status: "UNSCHEDULABLE",
      suitability: [],
      linkSet: {
        proven: true,
        conflict: [
          "AFTER 01 BY 80D TO 90D",
          "ORIENT 180D TO 180D FROM 01",
          "ROLL LIMITS",
          "ROLL LIMITS",
        ].map((text) => ({ text })),
      },
    });
    expect(baselineDays(plan, timesOnly, 0)).not.toEqual([]);
    expect(baselineDays(plan, withRollRestriction, 0)).not.toEqual([]);
    expect(baselineDays(plan, dayByDay, 0)).toEqual([]);
  });

  it("5.3: prunes the first window to days 1 to 20", async () => {
    const plan = await serviceWith([
      { requirements: [between(1, 30)] },
      { requirements: [between(21, 50), "AFTER Visit1 by 20 to 30 Days"] },
    ]);
    const { planWindows, linkSet } = await plan.visit(
      "1/01",
      "planWindows { start end } linkSet { guaranteedWindowDays }",
    );
    expect(paperDays(planWindows)).toEqual([[1, 20]]);
    expect(linkSet.guaranteedWindowDays).toBe(11);
  });
});
