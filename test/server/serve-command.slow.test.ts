import { appendFileSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { fillDemo } from "../../src/cli/serve/fill-demo.ts";
import { Service } from "../../src/commands/runner/service.ts";
import { open, readAll, temporaryFile } from "../store/support.ts";
import { PLANNER as CALLER } from "../support/harness.ts";
import { LINKED_PAIR, PLANNER, READER, serve } from "../support/server.ts";
import { capacity, clientOf } from "../support/server-client.ts";
import { longrange, startInstance } from "../support/server-process.ts";

describe("longrange serve", () => {
  it.each(["SIGTERM", "SIGINT"] as const)("logs JSON, and stops cleanly on %s", async (signal) => {
    const cwd = dirname(temporaryFile());
    const env = { LONGRANGE_TOKENS: `operator:planner:${PLANNER}` };
    const instance = await startInstance([], { cwd, env });
    const client = clientOf(instance.url, PLANNER);
    await client.load(LINKED_PAIR);
    const changes = await client.subscribe("subscription { changes { revision } }");

    const { status, stdout, stderr } = await instance.stop(signal);
    expect(status).toBe(0);
    expect(await changes.take()).toMatchObject([
      { errors: [{ extensions: { code: "SHUTTING_DOWN" } }] },
    ]);
    const lines = stderr
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).msg);
    expect(lines).toEqual(["Listening", "Command", "Stopping"]);
    expect(stdout + stderr).not.toContain(PLANNER);
    expect(await readAll(await open(join(cwd, "longrange.db")))).toHaveLength(1);
  });

  it("reads its file of tokens again while it runs", async () => {
    const cwd = dirname(temporaryFile());
    writeFileSync(join(cwd, "tokens"), `operator:planner:${PLANNER}\n`);
    const { url } = await startInstance(["--tokens-file", "tokens"], { cwd });
    appendFileSync(join(cwd, "tokens"), `tool:reader:${READER}\n`);
    const statusOf = async () => (await clientOf(url, READER).post("{ __typename }")).status;
    await expect.poll(statusOf, { interval: 250 }).toBe(200);
  });

  it("lists all bad settings, and creates no store", async () => {
    const store = temporaryFile();
    const { status, stderr } = await longrange([
      "serve",
      "--store",
      store,
      "--port",
      "x",
      "--host",
      "0.0.0.0",
    ]);
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^error: --port: .*\nerror: Listening on "0.0.0.0" would let anyone .*\n$/,
    );
    expect(existsSync(store)).toBe(false);
  });

  it("says that its port is in use", async () => {
    const { port } = new URL((await serve()).url);
    expect(
      await longrange(["serve", "--store", temporaryFile()], { env: { PORT: port } }),
    ).toMatchObject({
      status: 1,
      stderr: `error: Cannot listen on port ${port} of 127.0.0.1: it is in use. Stop what is using it, or choose another with --port.\n`,
    });
  });
});

describe("the demo", () => {
  async function seed(service: Service) {
    await service.execute(
      "importFile",
      { name: "plan.json", text: JSON.stringify(LINKED_PAIR) },
      CALLER,
    );
    for (const n of [1, 2]) await service.execute("setCapacity", capacity(n), CALLER);
  }

  it.each([["--demo"], ["--demo", "jwst"]])(
    "has a store of its own, and prints a query that works: %s %s",
    async (...flags) => {
      const cwd = dirname(temporaryFile());
      const { output, query } = await startInstance(flags, { cwd });
      await expect.poll(() => output.stdout).toMatch(/^}$/m);
      const { plan } = await query(output.stdout.slice(output.stdout.indexOf("\n{")));
      expect(plan.visit.moves.nodes.length).toBeGreaterThan(0);
      expect(readdirSync(cwd)).toEqual([".longrange"]);

      const { setCapacity } = await query(`mutation {
      setCapacity(input: { firstDay: "2027-12-01", lastDay: "2027-12-01", orbitsPerDay: 30 }) {
        changed warnings { code }
      }
    }`);
      expect(setCapacity.changed).toBe(true);
      expect(setCapacity.warnings).not.toContainEqual({ code: "CLOCK_WRONG" });
    },
  );

  it("runs its clock on from the last command of a scenario", async () => {
    const file = temporaryFile();
    let now = Date.UTC(2100, 0);
    const service = await Service.open(await open(file), { clock: () => now });
    await seed(service);
    await service.execute("createScenario", { name: "later" }, CALLER);
    now += 3_600_000;
    await service.execute("setCapacity", { ...capacity(3), scenario: "later" }, CALLER);

    const { query } = await startInstance(["--demo", "--store", file]);
    const { holdVisit } = await query(`mutation {
      holdVisit(input: { visit: "1/01", scenario: "later" }) { changed warnings { code } }
    }`);
    expect(holdVisit.changed).toBe(true);
    expect(holdVisit.warnings).not.toContainEqual({ code: "CLOCK_WRONG" });
  });

  it("writes nothing until it is whole", async () => {
    const store = await open(temporaryFile());
    const dying = (service: Service) =>
      seed(service).then(() => Promise.reject(new Error("killed")));
    await expect(fillDemo(store, dying)).rejects.toThrow("killed");
    expect(await readAll(store)).toEqual([]);
  });

  it("is finished by the next start if its copy was cut short, and is never seeded twice", async () => {
    const store = await open(temporaryFile());
    const append = store.append.bind(store);
    vi.spyOn(store, "append")
      .mockImplementationOnce(append)
      .mockRejectedValueOnce(new Error("killed"));
    await expect(fillDemo(store, seed)).rejects.toThrow("killed");
    expect(await readAll(store)).toHaveLength(1);
    const again = vi.fn(seed);
    await fillDemo(store, again);
    await fillDemo(store, again);
    expect(await readAll(store)).toHaveLength(3);
    expect(again).not.toHaveBeenCalled();
    expect(existsSync(`${store.description}-seed`)).toBe(false);
  });
});
