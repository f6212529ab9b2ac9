import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { PLANNER as CALLER, planFile } from "../support/harness.ts";
import { LINKED_PAIR, PLANNER, READER, serve, servePair, TOKENS } from "../support/server.ts";
import { tleOf } from "../support/tle.ts";
import { fileWith, longrange, rowsOf } from "./run.ts";

const against =
  ({ server }: { server: { url: string } }, env = {}) =>
  (...args: string[]) =>
    longrange(args, { LONGRANGE_URL: server.url, ...env });

test("imports several files as one revision, or not at all", async () => {
  const served = await serve();
  const cli = against(served);
  const program = fileWith("plan.json", LINKED_PAIR);
  const flown = fileWith("flown.csv", Buffer.from("\uFEFFvisit,start\n1/01,2027-03-01", "utf16le"));
  const wrong = fileWith("wrong.csv", "visit,start\n1/07,2027-03-01");

  const refused = await cli("import", program, wrong);
  expect(refused.status).toBe(1);
  expect(refused.stderr).toMatch(/^error: wrong.csv, line 2: .* \[UNKNOWN_VISIT\]\n$/);
  expect((await cli("import", program, "--dry-run")).stdout).toContain("2 windows would change");
  expect(served.service.history.revision).toBe(0);

  await cli("import", program, flown, "--reason", "First load");
  expect(served.service.history.commits).toMatchObject([
    { command: "batch", reason: "First load" },
  ]);
  expect(served.service.history.present.visit("1/01")?.execution).not.toBeNull();
  expect((await cli("import", flown)).stdout).toBe(
    "Nothing changed. The plan is still revision 1.\n",
  );
});

test("takes a TLE, and adopts the preset's rules", async () => {
  const served = await serve();
  const cli = against(served);
  await cli("import", fileWith("old.json", planFile([{}], { observatory: { edition: 1 } })));
  const tle = fileWith("hst.tle", Buffer.from(`\uFEFF${tleOf(20_850, 10)}`, "utf16le"));
  expect((await cli("orbit", tle)).stdout).toContain("Made revision 2");
  expect((await cli("adopt", "--dry-run")).stdout).toContain("stays at revision 2");
  expect((await cli("adopt")).stdout).toContain("Made revision 3");
});

test("publishes, says why a window moved, and compares", async () => {
  const served = await servePair();
  const cli = against(served);
  const published = await cli("publish", "--from", "2027-01-01");
  expect(published.stdout).toMatch(
    /^Made LRP 1, revision 2: 0 windows changed.\nChecksum of its history: [0-9a-f]{32}\n$/,
  );
  const input = { visit: "1/01", start: "2027-11-02", reason: "Flown \u001b[31m" };
  await served.service.execute("recordExecutionTime", input, CALLER);

  const { stdout } = await cli("why", "1/2");
  expect(stdout).toContain("1/02 is PLANNED for 6 days: 7–12 Nov 2027.");
  expect(stdout).toContain('recordExecutionTime by planner (forced)\n  "Flown \\u001b[31m"\n');
  expect((await cli("why", "1/02", "--as-of", "lrp:1")).stdout).not.toContain("executed");

  expect(rowsOf((await cli("diff", "lrp:1", "--format", "csv")).stdout)).toMatchObject([
    { visit: "1/01", kind: "EXECUTED" },
    { visit: "1/02", afterStart: "2027-11-07T00:00:00Z", reason: "LINKED_VISIT_EXECUTED" },
  ]);
  expect((await cli("diff", "0", "1")).stdout).toContain("0 moved, 0 narrowed, 2 added");
  expect((await cli("diff", "lrp:9")).stderr).toBe(
    "error: There is no LRP 9. The latest is LRP 1.\n",
  );
  expect((await cli("why", "1/09")).stderr).toBe('error: Revision 3 has no visit "1/09".\n');
});

test("answers an auditor's questions", async () => {
  const served = await servePair();
  const cli = against(served);
  await served.service.execute("publishLrp", {}, CALLER);
  await served.service.execute(
    "recordExecutionTime",
    { visit: "1/01", start: "2027-11-02" },
    CALLER,
  );

  expect((await cli("why", "1/02", "--day", "2027-11-20")).stdout).toContain(
    "1/02 cannot start on 20 Nov 2027: 1/01 was executed on 2 Nov 2027",
  );
  expect((await cli("track-record", "--by", "proposal")).stdout).toMatch(
    /^1 +1 +0 +0\n\nFlown with a published window: 1. In their first: 0 \(0.0%\)/m,
  );
  const misses = await cli("track-record", "--by", "miss", "--format", "csv");
  expect(rowsOf(misses.stdout)).toMatchObject([{ visit: "1/01", flown: "2027-11-02T00:00:00Z" }]);
});

test("reads a scenario, and names the one that it cannot find", async () => {
  const served = await servePair();
  const cli = against(served);
  await served.service.execute("createScenario", { name: "trial" }, CALLER);
  await served.service.execute("holdVisit", { scenario: "trial", visit: "1/02" }, CALLER);

  expect(rowsOf((await cli("export", "windows", "--scenario", "trial")).stdout)).toMatchObject([
    { status: "PLANNED" },
    { status: "ON_HOLD" },
  ]);
  expect(await cli("publish", "--scenario", "trail")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no scenario "trail".*"trial".*\[UNKNOWN_SCENARIO\]/),
  });
});

test("exports every page of one revision while commands arrive", async () => {
  const served = await serve();
  const { service } = served;
  const file = JSON.stringify(planFile(Array(1100).fill({}), { orbitsPerDay: 100 }));
  await service.execute("importFile", { name: "many.json", text: file }, CALLER);

  // A proxy that withdraws the next of the last visits before it passes each request on.
  let requests = 0;
  const proxy = createServer(async (request, response) => {
    await service.execute("withdrawVisit", { visit: `1/${1100 - requests++}` }, CALLER);
    const headers = { "content-type": "application/json" };
    const init = { method: "POST", headers, body: await text(request) };
    response.end(await (await fetch(`${served.server.url}/graphql`, init)).text());
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close());

  const url = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  const rows = rowsOf((await longrange(["export", "windows", "--url", url])).stdout);
  expect(requests).toBeGreaterThan(2);
  expect(new Set(rows.map(({ visit }) => visit)).size).toBe(1100);
  expect(rows.filter(({ status }) => status === "WITHDRAWN")).toMatchObject([{ visit: "1/1100" }]);
});

test("exports a plan file that gives the same windows again", async () => {
  const cli = against(await servePair());
  const file = fileWith("again.json", (await cli("export", "plan")).stdout);
  const replanned = await longrange(["plan", file, "--format", "csv"]);
  expect(rowsOf(replanned.stdout)).toHaveLength(2);
  expect(replanned.stdout).toBe((await cli("export", "windows")).stdout);
  expect((await cli("export", "plan", "--as-of", "0")).stderr).toContain("the empty plan");
});

test("sends the token, and says when it will not do", async () => {
  const served = await servePair({ tokens: TOKENS });
  const publish = (LONGRANGE_TOKEN: string) => against(served, { LONGRANGE_TOKEN })("publish");
  expect((await publish("")).stderr).toContain("needs a token. Set LONGRANGE_TOKEN.");
  expect((await publish(READER)).stderr).toContain("[FORBIDDEN]");
  expect((await publish(PLANNER)).status).toBe(0);
  expect(served.service.history.commits[1].actor).toBe("the-planner");
});

test("says so when the service has stopped", async () => {
  const { server } = await serve();
  await server.close();
  const { status, stderr } = await longrange(["publish", "--url", server.url]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: No answer came from [^\n]+\n$/),
  ]);
});
