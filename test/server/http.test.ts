import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { auditServer } from "graphql-http";
import { describe, expect, it } from "vitest";
import { startServer } from "../../src/server/server.ts";
import { temporaryFile } from "../store/support.ts";
import { serve, TOKENS } from "../support/server.ts";
import { JSON_POST } from "../support/server-client.ts";

describe("GraphQL over HTTP", () => {
  it("passes every rule of the graphql-http audit", async () => {
    const { url } = await serve();
    const results = await auditServer({ url: `${url}/graphql` });
    expect(results.filter(({ name }) => name.startsWith("MUST")).length).toBeGreaterThan(10);
    expect(results.filter(({ status }) => status !== "ok").map(({ name }) => name)).toEqual([]);
  });

  it.each([
    ["not JSON", "{query"],
    ["not UTF-8", Buffer.from('{"query":"{ viewer { actor } } # \xff"}', "latin1")],
    ["a list", '[{"query":"{ viewer { actor } }"}]'],
    ["null", "null"],
  ])("refuses a body that is %s", async (_, body) => {
    const { status, json } = await (await serve()).http("/graphql", { body, headers: JSON_POST });
    expect([status, json.errors[0].extensions.code]).toEqual([400, "BAD_REQUEST"]);
  });

  it.each([
    ["{ plan { revison } }", {}, /Did you mean "revision"/],
    ["{ plan {", {}, /Syntax Error/],
    ["{ ...A } fragment A on Query { ...A }", {}, /within itself/],
    ["query ($n: Int) { lrps(first: $n) { totalCount } }", { n: "x" }, /Int cannot represent/],
    ["query ($a: AsOf) { plan(asOf: $a) { revision } }", { a: { time: 3 } }, /A date is a string/],
    ["{ plan(asOf: { lrp: 1, revision: 0 }) { revision } }", {}, /exactly one key/],
    ["{ plan(asOf: { revision: 9 }) { revision } }", {}, /There is no revision 9/],
    ["query A { __typename } query B { __typename }", {}, /operation/],
  ])("tells the client what is wrong with %s", async (query, variables, message) => {
    expect((await (await serve()).post(query, variables)).message).toMatch(message);
  });

  it("says that a port is in use", async () => {
    const { url, service } = await serve();
    const port = Number(new URL(url).port);
    await expect(startServer(service, { port, logLevel: "silent" })).rejects.toThrow(
      `Cannot listen on port ${port} of 127.0.0.1: it is in use.`,
    );
  });
});

describe("the page", () => {
  function servePage() {
    const parent = dirname(temporaryFile());
    const pageFolder = join(parent, "web");
    mkdirSync(join(pageFolder, "assets"), { recursive: true });
    for (const name of ["index.html", "graphiql.html", "assets/app-1a2b.js", "../outside.txt"]) {
      writeFileSync(join(pageFolder, name), `the file ${name}`);
    }
    return serve({ pageFolder, tokens: TOKENS });
  }

  it("needs no token, and may load nothing from other hosts", async () => {
    const { status, text, headers } = await (await servePage()).http("/?view=plan");
    expect([status, text]).toEqual([200, "the file index.html"]);
    expect(headers["content-security-policy"]).toMatch(/^default-src 'self';/);
    expect(headers["content-security-policy"]).not.toMatch(/http|\*|script-src|unsafe-eval/);
    expect(headers).toMatchObject({
      "x-content-type-options": "nosniff",
      "cache-control": "no-cache",
    });
  });

  it("lets a browser keep the files that have hashed names", async () => {
    const { headers } = await (await servePage()).http("/assets/app-1a2b.js");
    expect(headers["cache-control"]).toContain("immutable");
    expect(headers["content-type"]).toContain("javascript");
  });

  it("is GraphiQL for a browser at /graphql", async () => {
    const { http } = await servePage();
    const { text } = await http("/graphql?query={plan{revision}}", {
      headers: { accept: "text/html" },
    });
    expect(text).toBe("the file graphiql.html");
  });

  it.each(["/missing", "/../outside.txt", "/%2e%2e/outside.txt", "/%", "/%00", "/assets"])(
    "has nothing at %s",
    async (path) => {
      const { status, text } = await (await servePage()).http(path);
      expect([status, JSON.parse(text).errors[0].extensions.code]).toEqual([404, "NOT_FOUND"]);
    },
  );
});
