// The command line in Webb's terms.
import { expect, onTestFinished, test } from "vitest";
import { startServer } from "../../src/server/server.ts";
import { blocksOf, longrange, rowsOf } from "../cli/run.ts";
import { EXAMPLE, planOf } from "./program.ts";

test("plan gives hours and V3PA, and its CSV keeps the orbits", async () => {
  const table = await longrange(["plan", "examples/webb.xml"]);
  expect(table.stdout).toMatch(/^visit +status +hours +from +to +days +v3pa +target\n/);
  expect(table.stdout).toMatch(/^9001\/001001 +PLANNED +1\.522 /m);
  const csv = await longrange(["plan", "examples/webb.xml", "--format", "csv"]);
  expect(rowsOf(csv.stdout)[0]).toMatchObject({ orbits: "0.95125", hours: "1.522", angle: "V3PA" });
});

test.each(blocksOf("webb.md", "sh").join("").trim().split("\n"))("%s", async (line) => {
  const { status, stdout } = await longrange(line.split("#")[0].trim().split(" ").slice(1));
  expect(status).toBe(0);
  expect(stdout).toContain("9001/002001");
});

test("capacity takes hours, and says so if it is given orbits", async () => {
  const { service } = await planOf(EXAMPLE);
  const server = await startServer(service, { port: 0, logLevel: "silent" });
  onTestFinished(() => server.close());
  const set = (rate: string) =>
    longrange(["capacity", "2027-09-01", "2027-09-07", rate], { LONGRANGE_URL: server.url });
  const orbitsPerDay = () => service.history.present.knownSetup.capacity.at(-1)?.orbitsPerDay;

  expect((await set("16h")).stderr).toBe("");
  expect(orbitsPerDay()).toBe(10);
  expect((await set("16")).stderr).toContain("25.6 hours a day. For hours, write 16h.");
  expect(orbitsPerDay()).toBe(16);
});
