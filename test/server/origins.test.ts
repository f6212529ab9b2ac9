import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { READER, serve, TOKENS } from "../support/server.ts";
import { type Client, JSON_POST } from "../support/server-client.ts";

const TOOL = "https://tools.example";
const ask = ({ http }: Client, headers: object) =>
  http("/graphql", { body: '{"query":"{ __typename }"}', headers: { ...JSON_POST, ...headers } });
const preflight = ({ http }: Client, origin: string) =>
  http("/graphql", {
    method: "OPTIONS",
    headers: {
      origin,
      "access-control-request-method": "POST",
      "access-control-request-headers": "authorization,content-type",
    },
  });

describe("the allowed origins", () => {
  it("are none by default", async () => {
    const { status, headers, json } = await preflight(await serve(), TOOL);
    expect([status, headers["access-control-allow-origin"]]).toEqual([403, undefined]);
    expect(json.errors[0].message).toContain(`If "${TOOL}" should, name it in --allowed-origins.`);
  });

  it("may ask first with no token, and then read answers and refusals", async () => {
    const served = await serve({ tokens: TOKENS, allowedOrigins: [TOOL] });
    const allowing = { "access-control-allow-origin": TOOL, vary: "origin" };
    expect(await preflight(served, TOOL)).toMatchObject({
      status: 204,
      headers: { ...allowing, "access-control-allow-headers": "authorization,content-type" },
    });
    const headers = { origin: TOOL, "sec-fetch-site": "cross-site" };
    expect(await ask(served.as(READER), headers)).toMatchObject({ status: 200, headers: allowing });
    expect(await ask(served, headers)).toMatchObject({ status: 401, headers: allowing });
  });

  it.each(["http://tools.example", `${TOOL}:8443`, `${TOOL}.other.example`, "null"])(
    "do not take in %s",
    async (origin) => {
      const { status, headers } = await ask(await serve({ allowedOrigins: [TOOL] }), { origin });
      expect([status, headers["access-control-allow-origin"]]).toEqual([403, undefined]);
    },
  );
});

describe("behind a proxy that drops the port from Host", () => {
  const proxied = { host: "plans.example", "x-forwarded-for": "192.0.2.1" };

  it.each([
    [{ origin: "https://plans.example:8443" }, 200],
    [{ origin: "https://plans.example:8443", "x-forwarded-port": "8443" }, 200],
    [{ origin: "https://plans.example:9000", "x-forwarded-port": "8443" }, 403],
    [{ origin: "https://plans.example:9000", "sec-fetch-site": "same-site" }, 403],
    [{ origin: "https://other.example:8443" }, 403],
  ])("%o gets %i", async (headers, status) => {
    const served = await serve({ allowedHosts: ["plans.example"] });
    expect((await ask(served, { ...proxied, ...headers })).status).toBe(status);
  });

  it("a page on another port is still sent no CORS header", async () => {
    const served = await serve({ allowedHosts: ["plans.example"] });
    const { headers } = await ask(served, { ...proxied, origin: "https://plans.example:9000" });
    expect(headers["access-control-allow-origin"]).toBeUndefined();
  });
});

it.each([
  ["GET /ready HTTP/1.0", 200],
  ["GET /ready HTTP/1.1\r\nConnection: close", 200],
  ["OPTIONS /health HTTP/1.0", 200],
  ["GET /graphql?query={__typename} HTTP/1.0", 403],
  ["GET /ready HTTP/1.0\r\nHost: other.example", 403],
])("answers %j, which has no usual Host header, with %i", async (request, status) => {
  const socket = connect(Number(new URL((await serve()).url).port), "127.0.0.1");
  socket.write(`${request}\r\n\r\n`);
  expect(await text(socket)).toMatch(new RegExp(`^HTTP/1.1 ${status} `));
});

it("serves under a base path, and probes without it too", async () => {
  const { http } = await serve({ basePath: "/longrange" });
  expect(await http("/longrange")).toMatchObject({
    status: 308,
    headers: { location: "/longrange/" },
  });
  expect((await http("/longrange/graphql?query={__typename}")).json.data.__typename).toBe("Query");
  for (const path of ["/ready", "/longrange/ready"]) expect((await http(path)).status).toBe(200);
  expect((await http("/longrangeready")).status).toBe(404);
});
