import { describe, expect, it } from "vitest";
import { hostChecker, whyNotListen } from "../../src/server/access/hosts.ts";
import { settingsFrom } from "../../src/server/options.ts";
import { startServer } from "../../src/server/server.ts";
import { planFile } from "../support/harness.ts";
import { PLANNER, READER, RECORDER, serve, servePair, TOKENS } from "../support/server.ts";
import { capacity } from "../support/server-client.ts";

const VIEWER = "{ viewer { actor role } }";
const PUBLISH = "mutation { publishLrp(input: {}) { revision } }";

describe("with no configuration", () => {
  it("listens on loopback, and takes the caller for a planner", async () => {
    const { url, query } = await serve();
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    expect((await query(VIEWER)).viewer).toEqual({ actor: "anonymous", role: "PLANNER" });
  });

  it.each([
    ["localhost:4000", 200],
    ["LOCALHOST", 200],
    ["[::1]:4000", 200],
    ["plans.example:8443", 200],
    ["other.example", 403],
    ["localhost.other.example", 403],
    ["127.0.0.1.other.example", 403],
    ["localhost:80@other.example", 403],
    ["192.0.2.1", 403],
  ])("answers the Host %s with %i", async (host, status) => {
    const { post, http } = await serve({ allowedHosts: ["Plans.example"] });
    expect((await post(VIEWER, {}, { host })).status).toBe(status);
    expect((await http("/health", { headers: { host } })).status).toBe(status);
  });

  it.each([
    { origin: "https://other.example" },
    { origin: "http://127.0.0.1:1" },
    { origin: "null" },
    { "sec-fetch-site": "cross-site" },
    { "sec-fetch-site": "same-site" },
  ])("refuses a page of another origin: %o", async (headers) => {
    const { post, http, revision } = await servePair();
    expect(await post(PUBLISH, {}, headers)).toMatchObject({
      status: 403,
      code: "FORBIDDEN_ORIGIN",
    });
    const preflight = await http("/graphql", { method: "OPTIONS", headers });
    expect(preflight.headers).not.toHaveProperty("access-control-allow-origin");
    expect(await revision()).toBe(1);
  });

  it("takes a command from its own page", async () => {
    const { post, url } = await servePair();
    const { data } = await post(PUBLISH, {}, { origin: url, "sec-fetch-site": "same-origin" });
    expect(data.publishLrp.revision).toBe(2);
  });

  it("takes a query by GET, but no mutation", async () => {
    const { http, revision } = await servePair();
    expect((await http(`/graphql?query=${encodeURIComponent(VIEWER)}`)).status).toBe(200);
    expect((await http(`/graphql?query=${encodeURIComponent(PUBLISH)}`)).status).toBe(405);
    expect(await revision()).toBe(1);
  });

  it.each([
    ["application/x-www-form-urlencoded", `query=${encodeURIComponent(PUBLISH)}`],
    ["text/plain", JSON.stringify({ query: PUBLISH })],
    ["application/json;a=b,text/plain", JSON.stringify({ query: PUBLISH })],
    ["multipart/form-data; boundary=x", "--x--"],
  ])("takes no post of %s", async (type, body) => {
    const { http, revision } = await servePair();
    expect((await http("/graphql", { body, headers: { "content-type": type } })).status).toBe(415);
    expect(await revision()).toBe(1);
  });
});

describe("listening beyond loopback", () => {
  it("is refused before any port is opened", async () => {
    const { service } = await serve();
    // No port has this number, so nothing would be opened even if the check were gone.
    await expect(startServer(service, { host: "0.0.0.0", port: -1 })).rejects.toThrow(
      /Set up tokens, or add --allow-unauthenticated/,
    );
  });

  it.each(["0.0.0.0", "::", "192.0.2.1", "plans.example"])(
    "on %s needs tokens or a flag",
    (host) => {
      expect(whyNotListen(settingsFrom({ host }))).toBeDefined();
      expect(whyNotListen(settingsFrom({ host, tokens: TOKENS }))).toBeUndefined();
      expect(whyNotListen(settingsFrom({ host, allowUnauthenticated: true }))).toBeUndefined();
    },
  );

  it("answers to addresses, but still to no unknown name", () => {
    const check = hostChecker({ host: "0.0.0.0", allowedHosts: [] });
    expect(() => check("192.0.2.1:4000")).not.toThrow();
    expect(() => check("other.example")).toThrow(/does not answer/);
  });
});

describe("static tokens", () => {
  it.each([
    undefined,
    "Bearer",
    `Bearer ${PLANNER}x`,
    `Bearer ${PLANNER.slice(0, -1)}`,
    `Basic ${PLANNER}`,
  ])("turn away %s", async (authorization) => {
    const { post, http } = await serve({ tokens: TOKENS });
    const headers = authorization ? { authorization } : {};
    expect(await post(VIEWER, {}, headers)).toMatchObject({ status: 401, code: "UNAUTHENTICATED" });
    expect((await http("/metrics", { headers })).headers["www-authenticate"]).toMatch(/^Bearer/);
  });

  it("guard subscriptions and metrics, but not the probes", async () => {
    const { http, subscribe, as } = await serve({ tokens: TOKENS });
    expect((await subscribe("subscription { changes { revision } }")).status).toBe(401);
    expect((await as(READER).subscribe("subscription { changes { revision } }")).status).toBe(200);
    expect((await as(READER).http("/metrics")).status).toBe(200);
    expect([(await http("/health")).status, (await http("/ready")).status]).toEqual([200, 200]);
  });

  it("name the actor in the audit", async () => {
    const { as } = await servePair({ tokens: TOKENS });
    await as(PLANNER).send("publishLrp");
    const { plan } = await as(READER).query("{ plan { lastChange { actor } } }");
    expect(plan.lastChange.actor).toBe("the-planner");
  });
});

describe("roles", () => {
  const flown = { visit: "1/01", start: "2027-03-01T00:00:00Z" };
  const planning = [
    ["publishLrp", {}],
    ["setCapacity", capacity(1)],
    ["addConstraint", { visit: "1/01", requirement: "AFTER 01-FEB-2027" }],
    ["withdrawVisit", { visit: "1/01", dryRun: true }],
    ["importFile", { name: "plan.json", text: JSON.stringify(planFile([{ orbits: 9 }])) }],
    ["batch", { commands: [{ recordExecutionTime: flown }, { holdVisit: { visit: "1/02" } }] }],
  ] as const;

  it.each([
    ["reader", READER, [...planning, ["recordExecutionTime", flown] as const]],
    ["recorder", RECORDER, planning],
  ])("keep a %s from what it may not do", async (_, token, commands) => {
    const client = (await servePair({ tokens: TOKENS })).as(token);
    for (const [name, input] of commands) {
      const { data } = await client.command(name, input);
      expect(data.result.userErrors, name).toMatchObject([{ code: "FORBIDDEN" }]);
    }
    expect(await client.revision()).toBe(1);
  });

  it("let a recorder record and retract", async () => {
    const recorder = (await servePair({ tokens: TOKENS })).as(RECORDER);
    expect(await recorder.send("recordExecutionTime", flown)).toBe(2);
    expect(await recorder.send("retractExecution", { visit: "1/01" })).toBe(3);
  });

  it("keep even a planner from acting under another's name", async () => {
    const planner = (await servePair({ tokens: TOKENS })).as(PLANNER);
    expect((await planner.command("publishLrp", { actor: "nightly" })).message).toMatch(/"actor"/);
    expect(await planner.revision()).toBe(1);
  });
});
