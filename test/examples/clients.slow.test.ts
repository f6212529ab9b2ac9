import { spawnSync } from "node:child_process";
import { beforeAll, expect, test } from "vitest";
import { run } from "../cli/run.ts";
import { PLANNER, planFile } from "../support/harness.ts";
import { RECORDER, serve, TOKENS } from "../support/server.ts";

const CLIENTS = [{ program: process.execPath, script: "build/examples/weekly.js" }];
if (process.env.CI || spawnSync("python3", ["--version"]).status === 0) {
  CLIENTS.push({ program: "python3", script: "examples/weekly.py" });
} else {
  process.stderr.write("Skipped examples/weekly.py: there is no python3.\n");
}

const inMarch = { requirements: ["BETWEEN 2027-03-01 AND 2027-03-06"] };
const follower = { requirements: ["AFTER 01 BY 20D TO 30D"] };

beforeAll(async () => {
  expect(await run("npx", ["tsc", "-p", "examples"])).toMatchObject({ status: 0, stdout: "" });
});

test.each(CLIENTS)("$script does the weekly job", async ({ program, script }) => {
  const { service, server } = await serve({ tokens: TOKENS });
  const text = JSON.stringify(planFile([inMarch, follower, ...Array(149).fill(inMarch)]));
  await service.execute("importFile", { name: "plan.json", text }, PLANNER);
  const env = { LONGRANGE_URL: server.url, LONGRANGE_TOKEN: RECORDER, no_proxy: "127.0.0.1" };
  const weekly = (...args: string[]) => run(program, [script, ...args], env);

  const open = (await weekly("open", "2027-03-01")).stdout.trimEnd().split("\n");
  expect(new Set(open).size).toBe(150);
  expect(open[0]).toBe("1/01\torbits 1\tcloses 2027-03-06T00:00:00Z");

  const record = () => weekly("record", "1/01", "2027-03-02T00:00:00Z", "88.5");
  const recorded = await record();
  expect(recorded.stdout).toMatch(/^Recorded at revision 2\.\n.*\n1\/02 narrowed/);
  expect(await record()).toEqual(recorded);
  expect(service.history.present.visit("1/01")?.execution?.orient).toBe(88_500);

  expect((await weekly("why", "1/02")).stdout).toMatch(
    /submitted\.\n.*1\/01 was executed on 2 Mar/,
  );
  expect(await weekly("record", "1/01", "2027-03-03")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("retract the execution first"),
  });
  const stranger = await run(program, [script, "why", "1/02"], { ...env, LONGRANGE_TOKEN: "" });
  expect(stranger).toMatchObject({ status: 1, stderr: expect.stringMatching(/^.*token.*\n$/) });
});
