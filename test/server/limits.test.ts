import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { finish } from "../../src/domain/work.ts";
import { answerAsJson } from "../../src/server/graphql/large-answers.ts";
import { JsonSize } from "../../src/server/limits/json-size.ts";
import { DEFAULT_LIMITS } from "../../src/server/limits/limits.ts";
import { planFile } from "../support/harness.ts";
import {
  holdAppends,
  PLANNER,
  READER,
  RECORDER,
  serve,
  servePair,
  TOKENS,
} from "../support/server.ts";
import { capacity, JSON_POST } from "../support/server-client.ts";
import {
  aliases,
  commandBody,
  holds,
  listOf,
  ofVisits,
  overLimit,
} from "../support/server-requests.ts";

const times = (count: number, text: (n: number) => string) => listOf(count, text).join(" ");

describe("the size of a request", () => {
  const query = JSON.stringify({ query: "{ __typename }" });

  it.each([
    ["declared", {}],
    ["not declared", { "transfer-encoding": "chunked" }],
  ])("is limited when it is %s", async (_, headers) => {
    const { http } = await serve({ limits: { bodyBytes: 1000 } });
    const send = (length: number) =>
      http("/graphql", { body: query.padEnd(length), headers: { ...JSON_POST, ...headers } });
    expect((await send(1000)).status).toBe(200);
    for (const length of [1001, 200_000]) {
      expect(await send(length)).toMatchObject({
        status: 413,
        json: { errors: [{ message: "The request's body is over 1000 bytes." }] },
      });
    }
  });

  it.each([
    ["declared", {}],
    ["not declared", { "transfer-encoding": "chunked" }],
  ])("is smaller for a reader, when it is %s", async (_, headers) => {
    const { as } = await serve({ tokens: TOKENS, limits: { messageBytes: 1000 } });
    const sent = { body: query.padEnd(1001), headers: { ...JSON_POST, ...headers } };
    expect(await as(READER).http("/graphql", sent)).toMatchObject({
      status: 413,
      json: { errors: [{ message: expect.stringMatching(/^A reader may not .* 1000 bytes/) }] },
    });
    expect((await as(RECORDER).http("/graphql", sent)).status).toBe(200);
  });

  it("is limited in JSON values, which are counted before they are parsed", async () => {
    const { http } = await serve({ limits: { jsonValues: 100 } });
    const malformed = commandBody("batch", holds(50)).slice(0, -1);
    expect(await http("/graphql", { body: malformed, headers: JSON_POST })).toMatchObject({
      status: 413,
      json: { errors: [{ message: expect.stringContaining("over 100 values") }] },
    });
  });

  it("is limited in depth, in a body and in a URL", async () => {
    const { http } = await serve();
    const query = "query ($a: AsOf) { plan(asOf: $a) { revision } }";
    const variables = `{"a":${"[".repeat(3000)}${"]".repeat(3000)}}`;
    const body = `{"query":"${query}","variables":${variables}}`;
    const message = "The request's JSON is nested over 32 levels deep.";
    const refused = { status: 400, json: { errors: [{ message }] } };
    expect(await http("/graphql", { body, headers: JSON_POST })).toMatchObject(refused);
    expect(await http(`/graphql?query=${encodeURI(query)}&variables=${variables}`)).toMatchObject(
      refused,
    );
  });

  it("is limited over all the large requests of one role, until they are answered", async () => {
    const { as, store, service } = await servePair({
      tokens: TOKENS,
      limits: { bodyBytes: 200_000 },
    });
    const send = (token: string, body = query) =>
      as(token).http("/graphql", { body: body.padEnd(150_000), headers: JSON_POST });
    const release = holdAppends(store);
    const first = send(PLANNER, commandBody("setCapacity", capacity(1)));
    await expect.poll(() => service.queued).toBe(1);
    expect(await send(PLANNER)).toMatchObject({ status: 429, headers: { "retry-after": "5" } });
    expect((await send(RECORDER)).status).toBe(200);
    expect(await as(PLANNER).revision()).toBe(1);
    release();
    await first;
    await expect.poll(async () => (await send(PLANNER)).status).toBe(200);
  });
});

it("counts JSON as a parser would, however it is cut into chunks", () => {
  const inside = (value) => (typeof value === "object" && value ? Object.values(value) : undefined);
  const valuesOf = (value) =>
    1 +
    (inside(value)?.length === 0
      ? 1
      : (inside(value) ?? []).reduce((n, each) => n + valuesOf(each), 0));
  const depthOf = (value) => (inside(value) ? 1 + Math.max(0, ...inside(value).map(depthOf)) : 0);
  const tricky = fc.string({ unit: fc.constantFrom(...'"\\,[]{}é') });
  const json = fc.oneof(fc.jsonValue(), fc.dictionary(tricky, fc.array(tricky)));
  fc.assert(
    fc.property(json, fc.nat(), (value, cut) => {
      const bytes = Buffer.from(JSON.stringify(value));
      const passes = (jsonValues: number, jsonDepth: number) => {
        const size = new JsonSize({ ...DEFAULT_LIMITS, jsonValues, jsonDepth });
        const at = cut % bytes.length;
        return !size.add(bytes.subarray(0, at)) && !size.add(bytes.subarray(at));
      };
      const [values, depth] = [valuesOf(value), depthOf(value)];
      expect(passes(values, depth)).toBe(true);
      expect(passes(values - 1, depth)).toBe(false);
      if (depth > 0) expect(passes(values, depth - 1)).toBe(false);
    }),
    { seed: 1, numRuns: 300 },
  );
});

it("writes a large answer as JSON.stringify does, with pauses", () => {
  const others = fc.constantFrom(undefined, new Date(0), { toJSON: 1 });
  const list = fc.array(fc.oneof(fc.jsonValue({ maxDepth: 2 }), others), { size: "medium" });
  fc.assert(
    fc.property(fc.dictionary(fc.string(), fc.oneof(list, others)), (data) => {
      expect(finish(answerAsJson({ data }))).toBe(JSON.stringify({ data }));
    }),
    { seed: 1, numRuns: 50 },
  );
  expect([...answerAsJson({ data: { nodes: listOf(100, () => ({})) } })]).toHaveLength(100);
});

describe("the shape of a query", () => {
  const nested = (depth: number) =>
    `{ plan { ${times(depth - 2, (n) => (n % 2 ? "plan {" : "lastChange {"))} revision ${"}".repeat(depth)}`;
  const aliased = (count: number) => `{ ${aliases(count, "__typename")} }`;
  const doubling = (levels: number) =>
    `${times(levels, (n) => `fragment F${n} on __Type { ...F${n + 1} ...F${n + 1} }`)}
     fragment F${levels} on __Type { name }`;

  it("may reach each limit", async () => {
    const { query } = await servePair();
    await query(nested(20));
    expect(Object.keys(await query(aliased(500)))).toHaveLength(500);
  });

  it("may repeat a field 1,990 times", async () => {
    const { plan } = await (await servePair()).query(ofVisits("id ".repeat(1990), 1));
    expect(plan.visits.nodes).toEqual([{ id: "1/01" }]);
  });

  it("is still checked for fields that disagree", async () => {
    const { message } = await (await servePair()).post(ofVisits("id id id: status"));
    expect(message).toContain('Fields "id" conflict');
  });

  it.each([
    [
      "overlaps that are too many to check",
      ofVisits(
        listOf(1990, (n) => `id @skip(if: ${" ".repeat(n % 50)}false${",".repeat(n / 50)})`).join(
          " ",
        ),
      ),
      '"id" is selected 1990 times',
    ],
    ["depth", nested(21), "over 20 levels"],
    [
      "depth through a fragment",
      `{ plan { lastChange { ...F } } } fragment F on Change ${nested(19)}`,
      "over 20 levels",
    ],
    ["depth that the parser cannot take", nested(12_000), "over 20 levels"],
    ["aliases", aliased(501), "over 500 aliases"],
    ["tokens", `{ plan(asOf: [${times(50_000, String)}]) { revision } }`, "over 50000 tokens"],
    ["selections", `{ ${times(2001, () => "__typename")} }`, "over 2000 selections"],
    [
      "fragments that double",
      `{ __schema { types { ...F0 } } } ${doubling(60)}`,
      "over 2000 selections",
    ],
    ["such fragments unused", `{ __typename } ${doubling(60)}`, "over 2000 selections"],
  ])("is refused for %s", async (_, source, words) => {
    const { post } = await serve();
    const accept = "application/graphql-response+json";
    expect(await post(source, {}, { accept })).toMatchObject({ status: 400, ...overLimit(words) });
  });
});

describe("the other limits", () => {
  it("bound a page", async () => {
    const { post } = await servePair();
    expect(await post("{ plan { visits(first: 1001) { nodes { id } } } }")).toMatchObject(
      overLimit("0 to 1000"),
    );
  });

  it("bound the horizon", async () => {
    const horizon = { firstDay: "2027-01-01", lastDay: "2047-01-01" };
    const text = JSON.stringify(planFile([{}], { horizon }));
    const { data } = await (await serve()).command("importFile", { name: "plan.json", text });
    expect(data.result.userErrors).toMatchObject([overLimit("3660")]);
  });

  it("bound the queue of commands, while reads go on", async () => {
    const { store, service, send, command, revision } = await servePair({ mostQueued: 2 });
    const release = holdAppends(store);
    const waiting = [send("setCapacity", capacity(1)), send("setCapacity", capacity(2))];
    await expect.poll(() => service.queued).toBe(2);
    const { data } = await command("setCapacity", capacity(3));
    expect(data.result.userErrors).toMatchObject([overLimit("2 commands are waiting")]);
    expect(await revision()).toBe(1);
    release();
    expect((await Promise.all(waiting)).sort()).toEqual([2, 3]);
  });
});
