import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sampleBytes, zipOf } from "../formats/reading.ts";
import { planFile } from "../support/harness.ts";
import { serve } from "../support/server.ts";
import { blocksOf, fileWith, longrange, ROOT } from "./run.ts";

test("check shows what the manual says that it does", async () => {
  const [table] = blocksOf("formats.md", "csv");
  const [session] = blocksOf("formats.md", "console");
  const { status, stdout, stderr } = await longrange(["check", "-"], {}, table);
  expect(status).toBe(0);
  expect(`$ longrange check visits.csv\n${stdout}${stderr}`.replaceAll("stdin", "visits.csv")).toBe(
    session,
  );
});

test("check goes on past a file that is refused, and keeps its warnings", async () => {
  const bad = fileWith("bad.csv", Buffer.from("visit,orbits,title\n7/01,x,\xC9\n", "latin1"));
  const good = fileWith("good.csv", "visit,status,MJD\n7/01,Failed,61622.5\n");
  const { status, stdout, stderr } = await longrange([
    "check",
    bad,
    "absent.csv",
    good,
    "--format",
    "json",
  ]);
  expect(JSON.parse(stdout)).toMatchObject([
    { warnings: [{ code: "ASSUMED" }], errors: [{ code: "INVALID_FILE" }] },
    { reports: [{ visit: "7/01", status: "failed", start: "2027-08-05T12:00:00Z" }], errors: [] },
  ]);
  expect([status, stderr]).toEqual([
    1,
    "error: absent.csv: There is no such file.\nerror: 2 files could not be read.\n",
  ]);
});

test("an export of windows imports again, and changes nothing", async () => {
  const { server, service } = await serve();
  const cli = (args: string[], input?: string) =>
    longrange(args, { LONGRANGE_URL: server.url }, input);
  const visits = [
    { execution: { start: "2027-02-01T10:00:00Z", orient: 10 } },
    { target: { name: "M1", ra: 83.6, dec: 22 }, requirements: ["AFTER 01"] },
    { requirements: ["SAME ORIENT AS 04"] },
    { requirements: ["ORIENT 10D TO 50D"] },
    { requirements: ["ON HOLD"] },
    { requirements: ["BEFORE 2020-01-01"] },
    { withdrawn: true },
  ];
  expect(await cli(["import", "-"], JSON.stringify(planFile(visits)))).toMatchObject({ status: 0 });
  const { stdout: windows } = await cli(["export", "windows", "--format", "csv"]);
  const { stdout, stderr } = await cli(["import", "-"], windows);
  expect(stdout + stderr).toContain("Nothing changed.");
  expect(service.history.revision).toBe(1);
});

test.each([
  ["workbook.xlsx", () => sampleBytes("workbook.xlsx"), "17000/02"],
  [
    "program.aptx",
    () => zipOf({ "1.xml": readFileSync(`${ROOT}examples/webb.xml`), manifest: "" }),
    "/001001",
  ],
])("%s reaches a service as bytes", async (name, bytesOf, visit) => {
  const { server, service } = await serve();
  const { status } = await longrange(["import", fileWith(name, bytesOf())], {
    LONGRANGE_URL: server.url,
  });
  expect(status).toBe(0);
  expect(service.history.present.visitIds().join()).toContain(visit);
});
