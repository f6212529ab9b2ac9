import { describe, expect, it } from "vitest";
import { holdAppends, PLANNER, READER, serve, servePair, TOKENS } from "../support/server.ts";
import { capacity, JSON_POST } from "../support/server-client.ts";
import { aliases, holds, mutationOf, ofVisits } from "../support/server-requests.ts";
import { bearing, connect, refusalOfSocket } from "../support/server-socket.ts";

const CHANGES = "subscription ($after: Int) { changes(afterRevision: $after) { revision } }";
const VIEWER = "{ viewer { actor } }";
const codesOf = (errors) => errors.map(({ extensions }) => extensions.code);

describe("a WebSocket's token", () => {
  it.each([
    ["in its parameters", bearing(READER), {}],
    ["capitalised", { Authorization: `Bearer ${READER}` }, {}],
    ["under headers", { headers: bearing(READER) }, {}],
    ["in the request's header", undefined, bearing(READER)],
    ["beside a proxy's own header", bearing(READER), { authorization: "Basic YTpi" }],
  ])("is taken %s", async (_, params, headers) => {
    const { ask } = await connect((await serve({ tokens: TOKENS })).url, params, { headers });
    expect(await ask(VIEWER)).toEqual({ data: { viewer: { actor: "the-reader" } } });
  });

  it.each([undefined, {}, bearing("wrong"), { authorization: 7 }, { headers: null }])(
    "is refused as %o",
    async (params) => {
      const { greeting } = await connect((await serve({ tokens: TOKENS })).url, params);
      expect(greeting).toEqual({ code: 4403, reason: expect.stringContaining("token") });
    },
  );

  it("is refused with 401 if it is wrong in the header", async () => {
    const { url } = await serve({ tokens: TOKENS });
    expect(await refusalOfSocket(url, { headers: bearing("wrong") })).toMatchObject({
      status: 401,
    });
  });

  it("gives its role and its actor to commands", async () => {
    const { url, lines } = await servePair({ tokens: TOKENS });
    const resultAs = async (token: string) => {
      const { ask } = await connect(url, bearing(token));
      return (await ask(mutationOf("setCapacity"), { input: capacity(1) })).data.result;
    };
    expect((await resultAs(READER)).userErrors).toMatchObject([{ code: "FORBIDDEN" }]);
    expect(await resultAs(PLANNER)).toEqual({ revision: 2, userErrors: [] });
    expect(lines("Command").at(-1)).toMatchObject({ actor: "the-planner", result: "accepted" });
  });
});

describe("a request for a WebSocket", () => {
  it.each([
    [{ headers: { origin: "https://other.example" } }, "FORBIDDEN_ORIGIN"],
    [{ headers: { host: "other.example" } }, "FORBIDDEN_HOST"],
    [{ protocol: "graphql-ws" }, "BAD_REQUEST"],
  ])("is refused with %o", async (opening, code) => {
    expect(await refusalOfSocket((await serve()).url, opening)).toMatchObject({ code });
  });

  it("is granted to the service's own page, and to an allowed one", async () => {
    const { url } = await serve({ allowedOrigins: ["https://tools.example"] });
    for (const origin of [url, "https://tools.example"])
      expect((await connect(url, {}, { headers: { origin } })).greeting.type).toBe(
        "connection_ack",
      );
  });

  it("is told from an offer of HTTP/2, whose body is read as ever", async () => {
    const headers = { ...JSON_POST, connection: "Upgrade", upgrade: "h2c" };
    const body = JSON.stringify({ query: VIEWER });
    const { json } = await (await serve()).http("/graphql", { body, headers });
    expect(json.data.viewer.actor).toBe("anonymous");
  });
});

describe("the limits on a WebSocket", () => {
  it.each([
    ["aliases", `{ ${aliases(501, "__typename")} }`],
    ["cost", ofVisits("dailyRoll { day ranges { from to } }")],
    ["the cost of an event", `subscription { changes { plan { ${aliases(21, "planFile")} } } }`],
  ])("bound %s, and leave the socket open", async (_, query) => {
    const { ask } = await connect((await servePair()).url);
    expect((await ask(query)).errors).toEqual([
      { message: expect.any(String), extensions: { code: "LIMIT_EXCEEDED" } },
    ]);
    expect((await ask(VIEWER)).data).toBeDefined();
  });

  it.each([
    ["too long", " ".repeat(1024 * 1024 + 1), 1009],
    ["too deep", `{"type":"ping","payload":${'{"a":'.repeat(3000)}1${"}".repeat(3001)}`, 4400],
    ["not JSON", "hello", 4400],
  ])("close it on a message that is %s", async (_, message, code) => {
    const { url, lines } = await serve();
    const { socket, closed } = await connect(url);
    socket.send(message);
    expect(await closed).toMatchObject({ code });
    expect(lines("Internal error")).toEqual([]);
  });

  it("let a large batch through", async () => {
    const { ask } = await connect((await servePair()).url);
    const { data } = await ask(mutationOf("batch"), { input: holds(1000) });
    expect(data.result).toEqual({ revision: 2, userErrors: [] });
  });

  it("count its subscriptions with those of event streams, and count sockets apart", async () => {
    const { url, subscribe, metric } = await servePair({ limits: { subscribers: 1 } });
    const { start, send, ask, socket } = await connect(url);
    const id = start(CHANGES);
    await expect.poll(() => metric("longrange_subscribers")).toBe(1);
    expect((await subscribe(CHANGES)).status).toBe(429);
    expect(codesOf((await ask(CHANGES)).errors)).toEqual(["LIMIT_EXCEEDED"]);
    expect(await refusalOfSocket(url)).toMatchObject({ status: 429 });
    send({ id, type: "complete" });
    await expect.poll(() => metric("longrange_subscribers")).toBe(0);
    start(CHANGES);
    await expect.poll(() => metric("longrange_subscribers")).toBe(1);
    socket.terminate();
    await expect.poll(() => metric("longrange_subscribers")).toBe(0);
    expect(await metric("longrange_websockets")).toBe(0);
  });

  it("cut off a client that answers no ping", async () => {
    const { url } = await serve({ limits: { stalledSeconds: 0.3 } });
    expect(await (await connect(url, {}, { autoPong: false })).closed).toMatchObject({
      code: 1006,
    });
  });

  it("tell a subscriber that has fallen behind where to resume", async () => {
    const { url, send, metric } = await servePair({ limits: { backlog: 3 } });
    const { socket, start, next } = await connect(url);
    start(`subscription { changes { revision ${aliases(500, "reason")} } }`);
    await expect.poll(() => metric("longrange_subscribers")).toBe(1);
    socket.pause();
    for (let n = 0; n < 30; n++)
      await send("setCapacity", { ...capacity(n), reason: "x".repeat(2000) });
    socket.resume();
    let [last, { payload }] = [1, await next()];
    for (; payload.data; { payload } = await next())
      expect(payload.data.changes.revision).toBe(++last);
    expect((payload.errors ?? payload)[0].message).toContain(`afterRevision: ${last}.`);
  });
});

it.each([
  ["{ plan {", "Syntax Error"],
  ["{ plan { revison } }", 'Did you mean "revision"?'],
  ["query ($n: Int!) { lrps(first: $n) { totalCount } }", "was not provided"],
  ["subscription { changes(afterRevision: -1) { revision } }", "revision"],
])("tells a WebSocket what is wrong with %s", async (query, words) => {
  const { url, lines } = await servePair();
  const { ask } = await connect(url);
  expect((await ask(query)).errors[0].message).toContain(words);
  expect(lines("Internal error")).toEqual([]);
});

it("masks an internal error on a WebSocket", async () => {
  const { url, service, lines } = await servePair();
  service.execute = () => Promise.reject(new Error("a secret"));
  const { errors } = await (await connect(url)).ask(mutationOf("publishLrp"), { input: {} });
  expect(errors[0].extensions).toEqual({ code: "INTERNAL_SERVER_ERROR" });
  expect(errors[0].message).toContain(lines("Internal error")[0].incident);
  expect(errors[0].message).not.toContain("secret");
});

it("stops by ending a WebSocket's subscription, answering its command, and closing it", async () => {
  const { url, server, service, store } = await servePair();
  const [following, writing] = [await connect(url), await connect(url)];
  following.start(CHANGES, { after: 0 });
  await following.next();
  const release = holdAppends(store);
  const command = writing.ask(mutationOf("setCapacity"), { input: capacity(1) });
  await expect.poll(() => service.queued).toBe(1);
  const closing = server.close();
  expect(codesOf((await following.next()).payload.errors)).toEqual(["SHUTTING_DOWN"]);
  expect(await following.closed).toMatchObject({ code: 1001 });
  release();
  expect((await command).data.result.revision).toBe(2);
  expect(await writing.closed).toMatchObject({ code: 1001 });
  await closing;
});
