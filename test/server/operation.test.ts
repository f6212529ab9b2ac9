import { describe, expect, it, vi } from "vitest";
import { StoreUnavailable } from "../../src/store/event-store.ts";
import { holdAppends, PLANNER, servePair, TOKENS } from "../support/server.ts";
import { capacity } from "../support/server-client.ts";

describe("readiness", () => {
  it("follows the store, while health does not", async () => {
    const { http, store, metric, lines } = await servePair();
    const ping = vi
      .spyOn(store, "ping")
      .mockRejectedValue(new StoreUnavailable("db.example is down."));
    expect(await http("/ready")).toMatchObject({
      status: 503,
      json: { status: "not ready", reason: "The store does not answer." },
    });
    expect([(await http("/health")).status, await metric("longrange_ready")]).toEqual([200, 0]);
    ping.mockRestore();
    expect([(await http("/ready")).status, await metric("longrange_ready")]).toEqual([200, 1]);
    expect(lines("Not ready")).toMatchObject([{ level: "error", cause: "db.example is down." }]);
  });

  it("ends when another instance appends what this one cannot read", async () => {
    const { http, store, command, revision } = await servePair();
    await store.append({ revision: 2, payload: '{"format":99}' });
    await expect.poll(async () => (await http("/ready")).json.reason).toMatch(/no longer follows/);
    expect(await command("publishLrp", {})).toMatchObject({
      code: "STORE_DAMAGED",
      message: expect.stringContaining("Revision 2"),
    });
    expect(await revision()).toBe(1);
  });
});

it("counts commands, requests and errors", async () => {
  const { send, command, post, http, metric } = await servePair();
  await send("setCapacity", capacity(1));
  await send("setCapacity", capacity(1));
  await send("setCapacity", { ...capacity(2), dryRun: true });
  await command("setCapacity", capacity(3, "never"));
  await post("{ nothing }");
  await http("/a-path-of-the-client");
  for (const result of ["accepted", "unchanged", "dry_run", "refused"]) {
    const labels = `{command="setCapacity",result="${result}"}`;
    expect(await metric(`longrange_command_duration_seconds_count${labels}`), result).toBe(1);
  }
  expect(await metric("longrange_revision")).toBe(2);
  expect(
    await metric('longrange_http_request_duration_seconds_count{route="/graphql",status="200"}'),
  ).toBe(5);
  expect(await metric('longrange_request_errors_total{code="GRAPHQL_VALIDATION_FAILED"}')).toBe(1);
  expect(await metric("process_resident_memory_bytes")).toBeGreaterThan(0);
  expect((await http("/metrics")).text).not.toContain("a-path-of-the-client");
});

describe("the log", () => {
  it("has a line for each command, and no token or input", async () => {
    const { as, http, lines, logged } = await servePair({ tokens: TOKENS });
    await as(PLANNER).send("publishLrp", { reason: "a private reason" });
    await as(`${PLANNER}-mistyped`).post("{ __typename }");
    await http(`/graphql?access_token=${PLANNER}`);
    await expect.poll(() => lines("Request").map(({ status }) => status)).toEqual([200, 401, 401]);
    expect(lines("Command")).toMatchObject([
      {
        level: "info",
        command: "publishLrp",
        actor: "the-planner",
        result: "accepted",
        revision: 2,
      },
    ]);
    expect(logged.join()).not.toMatch(new RegExp(`${PLANNER}|private`));
  });

  it("keeps a client's text as text", async () => {
    const { post, lines, logged } = await servePair();
    const operation = '%s"}\n{"level":"error"\u001b[2J';
    await post("{ __typename }", {}, {}, operation);
    await expect.poll(() => lines("Request")).toMatchObject([{ level: "info", operation }]);
    expect(logged.at(-1)?.trimEnd()).toMatch(/^[ -~]+$/);
  });
});

it("masks an internal error, and logs it under the same incident", async () => {
  const { store, command, lines, logged } = await servePair();
  const bug = Object.assign(new TypeError("an inner detail"), { settings: "a password" });
  vi.spyOn(store, "append").mockRejectedValue(bug);
  const response = await command("publishLrp", {});
  const [{ incident, err }] = lines("Internal error");
  expect(response).toMatchObject({
    code: "INTERNAL_SERVER_ERROR",
    message: expect.stringContaining(incident),
  });
  expect(JSON.stringify(response)).not.toContain("inner detail");
  expect(err.stack).toContain("an inner detail");
  expect(logged.join()).not.toContain("a password");
});

it("stops by ending subscriptions and answering the commands that it has taken", async () => {
  const { server, service, store, send, subscribe, http } = await servePair();
  const changes = await subscribe("subscription { changes { revision } }");
  const release = holdAppends(store);
  const sent = send("publishLrp");
  await expect.poll(() => service.queued).toBe(1);
  const closed = server.close();
  expect(await changes.take()).toMatchObject([
    { errors: [{ extensions: { code: "SHUTTING_DOWN" } }] },
  ]);
  const late = await http("/ready").then(
    ({ status }) => status,
    ({ code }) => code,
  );
  expect(late).toBeOneOf([503, "ECONNREFUSED", "ECONNRESET"]);
  release();
  expect(await sent).toBe(2);
  await closed;
});
