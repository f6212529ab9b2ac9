import { describe, expect, it } from "vitest";
import { planFiles } from "../../src/index.ts";
import { serviceWith, startService } from "../support/harness.ts";
import { sample } from "./reading.ts";

const JUNE = "BETWEEN 2027-06-01 AND 2027-06-10";
/** Visits 01, 02 and so on, each with its requirements, and maybe in the other order. */
function tableOf(requirements: string[], position = ",", isReversed = false) {
  const rows = requirements.map((text, i) => `7/0${i + 1},1,${position},"${text}"\n`);
  return `visit,orbits,ra,dec,requirements\n${(isReversed ? rows.reverse() : rows).join("")}`;
}
const plan = (...contents: string[]) =>
  planFiles(
    contents.map((content) => ({ name: "f", content })),
    { starTrackers: false },
  );

describe("a horizon that is guessed", () => {
  it.each([
    ["a visit before a dated one", ["", `${JUNE}; AFTER 01 BY 30D TO 40D`], ","],
    [
      "a chain before it",
      ["", "AFTER 01 BY 300D TO 310D", `${JUNE}; AFTER 02 BY 300D TO 310D`],
      ",",
    ],
    [
      "a chain after a late date",
      ["BEFORE 2027-01-01", "BETWEEN 2029-06-01 AND 2029-06-02", "AFTER 02 BY 400D TO 401D"],
      ",",
    ],
    [
      "a sequence that ends on a date",
      ["SEQ 01-03", "", "BETWEEN 2027-06-01 AND 2027-06-01:01:00:00"],
      ",",
    ],
    [
      "a visit that must come before the Sun does",
      ["", "BETWEEN 2027-08-20 AND 2027-08-20:01:00:00; AFTER 01"],
      "83.6,22",
    ],
    [
      "a phase that comes every three years",
      [JUNE, "PERIOD 1100D AND ZERO-PHASE (HJD) 2462000; PHASE 0 TO 0.01"],
      ",",
    ],
  ])("leaves room for %s, in any order of rows", async (_, requirements, position) => {
    const [forward, backward] = await Promise.all(
      [false, true].map((isReversed) => plan(tableOf(requirements, position, isReversed))),
    );
    expect(forward.visits.map(({ status }) => status)).toEqual(requirements.map(() => "PLANNED"));
    expect(backward.horizon).toEqual(forward.horizon);
    expect(forward.warnings.filter(({ code }) => code === "ASSUMED")).toHaveLength(1);

    const { send, query } = await startService();
    await send("importFile", { name: "f", text: tableOf(requirements, position) });
    expect(
      (await query("{ plan { visits(status: [PLANNED]) { totalCount } } }")).plan.visits.totalCount,
    ).toBe(requirements.length);
  });

  it("is not stretched for a link set that no time can help", async () => {
    const { horizon } = await plan(tableOf([`${JUNE}; AFTER 02`, "AFTER 01"]));
    expect(horizon).toEqual({ firstDay: "2027-06-01", lastDay: "2028-05-30" });
  });

  it("comes from a listing's cycle", async () => {
    const { horizon, warnings } = await plan(sample("proper-motion.pro"));
    expect([horizon.firstDay, warnings[0].code]).toEqual(["2027-10-01", "ASSUMED"]);
  });

  it("comes from a report beside a table with no dates, and holds the report's windows", async () => {
    const report = "visit,status,plan window\n7/01,Scheduling,2029-03-01 to 2029-03-20\n";
    for (const files of [
      [tableOf([""]), report],
      [report, tableOf(["", JUNE])],
    ]) {
      const { visits, warnings } = await plan(...files);
      expect(visits[0].planWindows).toEqual([
        { start: "2029-03-01T00:00:00Z", end: "2029-03-20T23:59:59Z" },
      ]);
      expect(warnings).toMatchObject([{ code: "ASSUMED" }]);
    }
  });
});

it("a file for the eleventh year rolls the horizon on", async () => {
  const { send } = await serviceWith([{}]);
  await send("publishLrp", { from: "2027-12-01" });
  const horizon = { firstDay: "2036-07-01", lastDay: "2037-06-30" };
  const { warnings } = await send("importFile", {
    name: "f",
    text: JSON.stringify({ horizon, proposals: [] }),
  });
  expect(warnings[0].message).toBe(
    "The horizon became 1 Dec 2027 – 30 Jun 2037, to cover the file's.",
  );
});
