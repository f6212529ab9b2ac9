import { describe, expect, it } from "vitest";
import { day, planFile, serviceWith, startService } from "../support/harness.ts";
import { between, SECTION_4, SECTION_4_5 } from "../support/paper.ts";

const WHY =
  "linkSet { whyUnschedulable { explanation minimal remedies { constraint { id text } requirement } } }";

describe("whyNot", () => {
  it("names a cause that arrives through a link", async () => {
    const { visit } = await serviceWith([
      {},
      { target: { ra: 0, dec: 0 }, requirements: ["AFTER 01 BY 5D TO 6D"] },
    ]);
    expect(
      (await visit("1/01", 'whyNot(day: "2027-03-15") { explanation constraints { id kind } }'))
        .whyNot,
    ).toEqual({
      explanation:
        "1/01 cannot start on 15 Mar 2027: 1/02 must follow 1/01 by 5 to 6 days, and 1/02 would be too near the Sun.",
      constraints: [
        { id: "1/02:1", kind: "AFTER_VISIT" },
        { id: "1/02:sun", kind: "SUN" },
      ],
    });
  });

  it("names the horizon only where it matters", async () => {
    const { visit } = await serviceWith([{}, { requirements: ["AFTER 01 BY 80D TO 90D"] }]);
    const why = async (date: string) =>
      (await visit("1/01", `whyNot(day: "${date}") { explanation }`)).whyNot?.explanation;
    expect(await why("2027-12-01")).toBe(
      "1/01 cannot start on 1 Dec 2027: 1/02 must follow 1/01 by 80 to 90 days, and the plan covers only 1 Jan – 31 Dec 2027.",
    );
    expect(await why("2030-01-01")).toBe(
      "1/01 cannot start on 1 Jan 2030: the plan covers only 1 Jan – 31 Dec 2027.",
    );
    expect(await why("2027-06-01")).toBeUndefined();
  });

  it("counts alternatives as one member", async () => {
    const { visit } = await serviceWith([{ requirements: [between(1, 5), between(20, 25)] }]);
    const { whyNot } = await visit("1/01", `whyNot(day: "${day(10)}") { constraints { id } }`);
    expect(whyNot.constraints).toEqual([{ id: "1/01:1" }, { id: "1/01:2" }]);
  });
});

describe("a conflict", () => {
  it("offers only changes that work, and that one step less would not", async () => {
    const { remedies } = (await (await serviceWith(SECTION_4_5)).visit("1/01", WHY)).linkSet
      .whyUnschedulable;
    const statusWith = async (requirements: string[]) =>
      (
        await (
          await serviceWith([SECTION_4_5[0], { ...SECTION_4_5[1], requirements }])
        ).visit("1/02", "status")
      ).status;
    const stated = ["AFTER 01 BY 80D TO 90D", "ORIENT 180D TO 180D FROM 01"];
    for (const { constraint, requirement } of remedies) {
      expect(
        await statusWith(stated.map((text) => (text === constraint.text ? requirement : text))),
      ).toBe("PLANNED");
    }
    const days = Number(
      remedies.map(({ requirement }) => /BY 80D TO (\d+)D/.exec(requirement)?.[1]).find(Boolean),
    );
    expect(days).toBeGreaterThan(90);
    expect(await statusWith([`AFTER 01 BY 80D TO ${days - 1}D`, stated[1]])).toBe("UNSCHEDULABLE");
  });

  it("comes with a refusal, which changes nothing", async () => {
    const { query } = await serviceWith(SECTION_4);
    const { addConstraint } = await query(`mutation {
      addConstraint(input: { visit: "1/02", requirement: "BEFORE ${day(307)}" }) {
        revision userErrors { code message field } conflict { text } constraint { id }
      }
    }`);
    expect(addConstraint).toMatchObject({
      revision: 1,
      constraint: null,
      userErrors: [{ code: "WOULD_BE_UNSCHEDULABLE", field: ["input", "requirement"] }],
    });
    expect(addConstraint.conflict).toContainEqual({ text: "BEFORE 03-NOV-2027" });
    expect(addConstraint.userErrors[0].message).toMatch(
      / On 1\/02, BEFORE 06-NOV-2027 would do\.$/,
    );
  });

  it("is found at once for a cycle that misses by one second", async () => {
    const late = `AFTER 01 BY ${20 * 86_400 + 1}S TO 30D`;
    const file = planFile(
      [
        {},
        { requirements: ["AFTER 01 BY 5D TO 10D"] },
        { requirements: ["AFTER 02 BY 5D TO 10D", late] },
      ],
      {
        settings: { searchBudget: 20_000 },
      },
    );
    const { load, visit } = await startService();
    await load(file);
    const { whyUnschedulable } = (await visit("1/01", WHY)).linkSet;
    expect(whyUnschedulable.minimal).toBe(true);
    expect(whyUnschedulable.remedies[0].requirement).toBe("AFTER 01 BY 20D TO 30D");
  });

  it("names the planning date once the only days have passed", async () => {
    const { send, visit } = await serviceWith([{ requirements: [between(1, 10)] }]);
    await send("publishLrp", { from: day(20) });
    expect((await visit("1/01", WHY)).linkSet.whyUnschedulable.explanation).toBe(
      "1/01 cannot be scheduled: 1/01 must start between 1 Jan 2027 and 10 Jan 2027, and no day before 20 Jan 2027 can still be planned. On 1/01, BETWEEN 01-JAN-2027 AND 20-JAN-2027 would do.",
    );
  });
});
