import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { planFile } from "../support/harness.ts";
import { sharedPath, withSharedData } from "../support/shared-data.ts";
import { fileWith, longrange, MAIN, rowsOf, run } from "./run.ts";

const PROGRAM = "examples/program.json";
const POLE = { name: "Pole", ra: 270, dec: 66.56 };

describe("the program", () => {
  test("gives the package's version", async () => {
    const { version } = JSON.parse(readFileSync("package.json", "utf8"));
    expect(await longrange(["--version"])).toEqual({
      status: 0,
      stdout: `${version}\n`,
      stderr: "",
    });
  });

  test("suggests a near miss", async () => {
    const { status, stderr } = await longrange(["explian"]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("Did you mean explain?")]);
  });

  test("reports a store that cannot be opened with no stack trace", async () => {
    const { status, stderr } = await longrange([
      "verify",
      "--store",
      fileWith("a.db", "x".repeat(999)),
    ]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: [^\n]+\n$/)]);
  });

  test("writes all of a large result, and is quiet when the reader stops early", async () => {
    const file = fileWith("many.json", planFile(Array(600).fill({})));
    const whole = await longrange(["plan", file, "--format", "json"]);
    expect(whole.stdout.length).toBeGreaterThan(200_000);
    expect(JSON.parse(whole.stdout).visits).toHaveLength(600);
    const pipe = '"$0" "$1" plan "$2" --format json | head -1';
    const cut = await run("sh", ["-c", pipe, process.execPath, MAIN, file]);
    expect(cut).toMatchObject({ stdout: "{\n", stderr: "" });
  });
});

describe("plan", () => {
  test("makes one plan of a program and its executions, with warnings apart", async () => {
    const flown = "visit,start\n90210/01,2027-02-20T06:00:00Z";
    const { status, stdout, stderr } = await longrange(
      ["plan", PROGRAM, "-", "--format=csv"],
      {},
      flown,
    );
    expect(status).toBe(0);
    expect(rowsOf(stdout)).toMatchObject([
      {
        visit: "90210/01",
        status: "EXECUTED",
        executedAt: "2027-02-20T06:00:00Z",
        windowDays: "0",
      },
      { visit: "90210/02", status: "PLANNED", windowStart: "2027-03-02T06:00:00Z" },
      { visit: "90210/03", status: "PLANNED", assignedOrient: "" },
    ]);
    expect(stderr).toMatch(/^warning: 90210\/01 was executed .* \[VIOLATION\]\n/);
  });

  test("reports every fault of every file at once", async () => {
    const bad = fileWith("bad.csv", "visit,orbits\n1/01,many\n1/02,-1");
    const { status, stdout, stderr } = await longrange(["plan", "absent.json", "docs", bad]);
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr.trimEnd().split("\n")).toEqual([
      "error: absent.json: There is no such file.",
      "error: docs: This is a folder. Name the files in it.",
      expect.stringMatching(/^error: .*bad.csv, line 2.*"many"/),
      expect.stringMatching(/^error: .*bad.csv, line 3/),
    ]);
  });

  test("asks for a horizon where the file has no date, and takes one", async () => {
    const file = fileWith("visits.csv", "visit,orbits\n1/01,2");
    expect((await longrange(["plan", file])).stderr).toContain("--horizon");
    const { stdout, stderr } = await longrange([
      "plan",
      file,
      "--horizon",
      "2027-05-01..2027-05-10",
    ]);
    expect(stdout).toMatch(/1\/01 +PLANNED +2 +2027-05-01 +2027-05-10 +10/);
    expect(stderr).toBe("1 visit from 2027-05-01 to 2027-05-10: 1 planned.\n");
  });

  test("takes the orbit from a file of TLEs", async () => {
    const tle = fileWith(
      "hst.tle",
      "HST\r\n1 20580U 90037B   27032.50000000  .00005000  00000-0  20000-3 0  9993\r\n" +
        "2 20580  28.4700 123.4567 0002500  90.0000 270.0000 15.33000000123458\r\n",
    );
    const file = fileWith(
      "cvz.json",
      planFile([{ target: { ...POLE, dec: 61.5 }, requirements: ["CVZ"] }]),
    );
    const days = async (...flags: string[]) =>
      JSON.parse((await longrange(["plan", file, "--format=json", ...flags])).stdout).visits[0]
        .suitability;
    expect(await days("--tle", tle)).not.toEqual(await days());
    expect((await longrange(["plan", file, "--tle", file])).stderr).toContain(
      "The file has no TLE",
    );
  });
});

describe("explain", () => {
  test("gives a witness for a suitable day, and the cause for another", async () => {
    const open = await longrange(["explain", PROGRAM, "2", "--day", "2027-04-15"]);
    expect(open.stdout).toMatch(/Link set +90210\/01 and 90210\/02/);
    expect(open.stdout).toMatch(
      /90210\/01 +2027-\S+ at ORIENT (\S+)\n +90210\/02 +2027-04-15T\S+ at ORIENT \1/,
    );
    const closed = await longrange(["explain", PROGRAM, "2", "--day", "2027-03-05"]);
    expect(closed.stdout).toContain("90210/02 cannot start on 5 Mar 2027");
    expect(closed.stdout).toContain("90210/02  AFTER 01 BY 10D TO 20D");
  });

  test("gives the conflict and remedies of the paper's 4.5", async () => {
    const requirements = ["AFTER 01 BY 80D TO 90D", "ORIENT 180D TO 180D FROM 01"];
    const file = fileWith(
      "pole.json",
      planFile([{ target: POLE }, { target: POLE, requirements }]),
    );
    const { stdout } = await longrange(["explain", file, "1/01"]);
    expect(stdout).toMatch(/Status +UNSCHEDULABLE/);
    expect(stdout).toMatch(
      /would do\n(.*\n)* +1\/02 +AFTER 01 BY 80D TO 90D +→ +AFTER 01 BY 80D TO 1\d\d/,
    );
  });

  test("keeps a name from driving the terminal", async () => {
    const name = "M1\u009b2J\u202e";
    const file = fileWith("names.json", planFile([{ target: { ...POLE, name } }]));
    expect((await longrange(["explain", file, "01"])).stdout).toContain("M1\\u009b2J\\u202e");
    const { stdout } = await longrange(["explain", file, "01", "--format", "json"]);
    expect(stdout).not.toContain("\u009b");
    expect(JSON.parse(stdout).target).toBe(name);
  });
});

withSharedData("plan, on real files", () => {
  async function statuses(names: string[], ...flags: string[]) {
    const paths = names.map((name) => sharedPath(`data/${name}`));
    const { stdout } = await longrange(["plan", ...paths, "--format", "csv", ...flags]);
    const counts: Record<string, number> = {};
    for (const { status } of rowsOf(stdout)) counts[status] = (counts[status] ?? 0) + 1;
    return counts;
  }

  test("plans programs of different years together", async () => {
    const expected = { EXECUTED: 11, ON_HOLD: 1, PLANNED: 12 };
    expect(await statuses(["13012.apt", "15189.apt"])).toEqual(expected);
  });

  test("reads a listing, and SPIKE's windows", async () => {
    expect(await statuses(["13012.pro"])).toEqual({ ON_HOLD: 12 });
    const args = ["explain", sharedPath("data/15189.apt"), "01", "--use-spike-windows"];
    expect((await longrange(args)).stdout).not.toContain("SUN LIMIT");
  });

  test("records a whole flown cycle", async () => {
    const files = ["flown-cycle.json", "flown-cycle-executions.csv"];
    expect(await statuses(files)).toEqual({ EXECUTED: 2444 });
  });
});
