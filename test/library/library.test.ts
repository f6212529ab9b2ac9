import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { generateCycle } from "../../src/demo/cycle.ts";
import * as library from "../../src/index.ts";
import { blocksOf, run } from "../cli/run.ts";
import { planFile, startService, YEAR } from "../support/harness.ts";

const { explainVisit, InputError, planFiles } = library;
const asFile = (value: object, name = "plan.json") => ({ name, content: JSON.stringify(value) });

async function problemsOf(result: Promise<unknown>) {
  const error = await result.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return (error as library.InputError).problems;
}

test("exports little, and its types refer to nothing inside", () => {
  expect(Object.keys(library).sort()).toEqual(["InputError", "explainVisit", "planFiles"]);
  const imports = ["types", "input-error", "plan-files", "explain-visit"].flatMap(
    (name) => readFileSync(`dist/library/${name}.d.ts`, "utf8").match(/from ".*"/g) ?? [],
  );
  expect(new Set(imports)).toEqual(new Set(['from "./types.ts"']));
});

test("gives plain JSON, and the same plan as the service", async () => {
  const cycle = generateCycle({ visits: 150 });
  const result = await planFiles([asFile(cycle)]);
  expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);

  const { load, query } = await startService();
  await load(cycle);
  const { plan } =
    await query(`{ plan { load { firstDay lastDay orbits capacity } visits(first: 150) {
    nodes { id status assignedOrient planWindows { start end } suitability { start end value } } } } }`);
  expect(result).toMatchObject({ load: plan.load, visits: plan.visits.nodes });
});

test("a horizon replaces the file's, and leaves its other settings", async () => {
  const horizon = { firstDay: "2030-01-07", lastDay: "2030-01-20" };
  const result = await planFiles([asFile(planFile([{}], { orbitsPerDay: 2 }))], { horizon });
  expect(result).toMatchObject({
    horizon,
    load: [{ capacity: 14 }, { capacity: 14 }],
    warnings: [],
  });
});

test("executions may come before their visits, but not without them", async () => {
  const flown = { name: "flown.csv", content: "visit,start\n1/01,2027-03-01" };
  const { visits } = await planFiles([flown, asFile(planFile([{}]))]);
  expect(visits[0].execution).toEqual({ start: "2027-03-01T00:00:00Z", orient: null });
  expect(await problemsOf(planFiles([flown]))).toEqual([
    {
      code: "UNKNOWN_VISIT",
      message: "flown.csv: It only reports on visits. Give the file that holds them too.",
    },
  ]);
});

test("the errors of all files come at once", async () => {
  const files = [
    asFile(planFile([{ requirements: ["AFTR 02"] }]), "a"),
    { name: "b", content: "" },
  ];
  expect(await problemsOf(planFiles(files))).toEqual([
    { code: "INVALID_REQUIREMENT", message: expect.stringMatching(/^a, /) },
    { code: "INVALID_FILE", message: "b: The file is empty." },
  ]);
});

test.each([
  [{ horizon: { ...YEAR, lastDay: "2026-01-01" } }, "INVALID_DATE"],
  [{ horizon: { ...YEAR, lastDay: "2127-01-01" } }, "LIMIT_EXCEEDED"],
  [{ horizn: YEAR }, "INVALID_INPUT"],
  [{ tles: ["1 2\n2 3"] }, "INVALID_INPUT"],
])("refuses the options %j", async (options, code) => {
  const problems = await problemsOf(planFiles([asFile(planFile([{}]))], options));
  expect(problems[0].code).toBe(code);
});

test("a visit's number is enough only where there is one proposal", async () => {
  const one = asFile(planFile([{}]));
  const other = { name: "other.csv", content: "visit,orbits\n2/01,1" };
  expect((await explainVisit([one], "1")).id).toBe("1/01");
  expect(await problemsOf(explainVisit([one, other], "1"))).toMatchObject([
    { code: "UNKNOWN_VISIT" },
  ]);
});

test.each(blocksOf("library.md", "js"))(
  "example %# of the manual prints its comments",
  async (code) => {
    const stdout = [...code.matchAll(/^\/\/ (.*\n)/gm)].map(([, line]) => line).join("");
    const result = await run(process.execPath, ["--input-type=module"], { NO_COLOR: "1" }, code);
    expect(result).toEqual({ status: 0, stdout, stderr: "" });
  },
);
