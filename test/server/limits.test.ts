import { describe, expect, it } from "vitest";
import { LIMITS } from "../../src/domain/limits.ts";
import { planFile } from "../support/harness.ts";
import { holdAppends, LINKED_PAIR, serve, servePair } from "../support/server.ts";
import { capacity, JSON_POST } from "../support/server-client.ts";

const times = (count: number, text: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => text(n)).join(" ");
const refusal = (words: string) => ({
  code: "LIMIT_EXCEEDED",
  message: expect.stringContaining(words),
});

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

  it("lets the largest file through as base64, and no larger", async () => {
    const { command } = await serve();
    const importOf = async (bytes: number) => {
      const file = Buffer.alloc(bytes, " ");
      file.write(JSON.stringify(LINKED_PAIR));
      return (await command("importFile", { name: "plan.json", base64: file.toString("base64") }))
        .data;
    };
    expect((await importOf(LIMITS.fileBytes + 1)).result.userErrors).toMatchObject([
      { code: "LIMIT_EXCEEDED" },
    ]);
    expect((await importOf(LIMITS.fileBytes)).result).toEqual({ revision: 1, userErrors: [] });
  });
});

describe("the shape of a query", () => {
  const nested = (depth: number) =>
    `{ plan { ${times(depth - 2, (n) => (n % 2 ? "plan {" : "lastChange {"))} revision ${"}".repeat(depth)}`;
  const aliased = (count: number) => `{ ${times(count, (n) => `a${n}: __typename`)} }`;
  const doubling = (levels: number) =>
    `${times(levels, (n) => `fragment F${n} on __Type { ...F${n + 1} ...F${n + 1} }`)}
     fragment F${levels} on __Type { name }`;

  it("may reach each limit", async () => {
    const { query } = await servePair();
    await query(nested(20));
    expect(Object.keys(await query(aliased(500)))).toHaveLength(500);
  });

  it.each([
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
    expect(await post(source, {}, { accept })).toMatchObject({ status: 400, ...refusal(words) });
  });
});

describe("the other limits", () => {
  it("bound a page", async () => {
    const { post } = await servePair();
    expect(await post("{ plan { visits(first: 1001) { nodes { id } } } }")).toMatchObject(
      refusal("0 to 1000"),
    );
  });

  it("bound the horizon", async () => {
    const horizon = { firstDay: "2027-01-01", lastDay: "2047-01-01" };
    const text = JSON.stringify(planFile([{}], { horizon }));
    const { data } = await (await serve()).command("importFile", { name: "plan.json", text });
    expect(data.result.userErrors).toMatchObject([refusal("3660")]);
  });

  it("bound the queue of commands, while reads go on", async () => {
    const { store, service, send, command, revision } = await servePair({ mostQueued: 2 });
    const release = holdAppends(store);
    const waiting = [send("setCapacity", capacity(1)), send("setCapacity", capacity(2))];
    await expect.poll(() => service.queued).toBe(2);
    const { data } = await command("setCapacity", capacity(3));
    expect(data.result.userErrors).toMatchObject([refusal("2 commands are waiting")]);
    expect(await revision()).toBe(1);
    release();
    expect((await Promise.all(waiting)).sort()).toEqual([2, 3]);
  });
});
