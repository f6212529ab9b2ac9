import { type GraphQLObjectType, getIntrospectionQuery, getOperationAST, parse } from "graphql";
import { describe, expect, it } from "vitest";
import { schema } from "../../src/schema/schema.ts";
import { Costs } from "../../src/server/limits/cost.ts";
import { PRICES, USUAL_LENGTHS } from "../../src/server/limits/prices.ts";
import { planFile } from "../support/harness.ts";
import { serve, servePair } from "../support/server.ts";
import { aliases, ofVisits, overLimit } from "../support/server-requests.ts";

function estimate(source: string, variables = {}) {
  const document = parse(source);
  const operation = getOperationAST(document) ?? expect.unreachable();
  return new Costs(schema, document, operation, variables).estimate();
}

describe("the estimate", () => {
  it("has prices only for fields that exist", () => {
    for (const coordinate of Object.keys({ ...PRICES, ...USUAL_LENGTHS })) {
      const [type, field] = coordinate.split(".");
      expect((schema.getType(type) as GraphQLObjectType).getFields()).toHaveProperty(field);
    }
  });

  // The connection, its `nodes`, and then 1 for each item and 1 for its field.
  it.each([
    ["{ lrps(first: 7) { nodes { number } } }", {}, 2 + 7 * 2],
    ["{ lrps(last: 7) { nodes { number } } }", {}, 2 + 7 * 2],
    ["{ lrps { nodes { number } } }", {}, 2 + 100 * 2],
    ["{ lrps(first: -7) { nodes { number } } }", {}, 2],
    ["query ($n: Int) { lrps(first: $n) { nodes { number } } }", { n: 7 }, 2 + 7 * 2],
    ["query ($n: Int = 7) { lrps(first: $n) { nodes { number } } }", {}, 2 + 7 * 2],
    ["query ($n: Int = 7) { lrps(first: $n) { nodes { number } } }", { n: null }, 2 + 100 * 2],
    [
      "{ lrps(first: 7) { ...F } } fragment F on LrpConnection { nodes { ... { number } } }",
      {},
      2 + 7 * 2,
    ],
    ["query ($x: Boolean!) { lrps { nodes @include(if: $x) { number } } }", { x: false }, 1],
    ["query ($x: Boolean!) { lrps { nodes @skip(if: $x) { number } } }", { x: false }, 2 + 100 * 2],
    ["mutation { publishLrp(input: {}) { stability { overlap } } }", {}, 10_000 + 5000 + 1],
  ])("of %s with %o is %i", (source, variables, cost) => {
    expect(estimate(source, variables)).toBe(cost);
  });

  it.each([
    ["witnesses", ofVisits('witness(day: "2027-03-01") { start }')],
    ["explanations", ofVisits('whyNot(day: "2027-03-01") { explanation }')],
    ["days not planned", ofVisits('whyNotPlanned(day: "2027-03-01") { explanation }')],
    [
      "track records",
      "{ changes(first: 1000) { nodes { plan { trackRecord { visitsFlown } } } } }",
    ],
    ["qualities", "{ changes(first: 1000) { nodes { plan { quality { programs } } } } }"],
    ["bounds", "{ changes { nodes { plan { quality { completionBound } } } } }"],
    ["scenarios compared", `{ scenarios { ${aliases(200, "planSince { overlap }")} } }`],
    ["daily rolls", ofVisits("dailyRoll { day ranges { from to } }")],
    ["bars", ofVisits("suitabilityByConstraint { kind }")],
    [
      "conflicts",
      ofVisits("linkSet { visits { linkSet { conflict { id } whyUnschedulable { minimal } } } }"),
    ],
    ["closed stretches", ofVisits("closedStretches { firstDay }")],
    ["letters in an alias", ofVisits(`${"a".repeat(100_000)}: id`)],
    ["fields of the schema", `{ __schema { types { ${aliases(500, "fields { name }")} } } }`],
    ["plan files", "{ changes { nodes { plan { planFile } } } }"],
    ["flows", "{ changes { nodes { plan { flowInWindows { fits } } } } }"],
    ["comparisons", "{ lrps(first: 1000) { nodes { stability { overlap } } } }"],
    ["commands", `mutation { ${aliases(201, "publishLrp(input: {}) { revision }")} }`],
    ["events", `subscription { changes { plan { ${aliases(21, "planFile")} } } }`],
  ])("refuses too many %s before any work", async (_, source) => {
    const { post, revision } = await servePair();
    expect(await post(source)).toMatchObject({
      code: "LIMIT_EXCEEDED",
      message: expect.stringMatching(/^The query would cost about \d+, and the most is 2000000\./),
    });
    expect(await revision()).toBe(1);
  });

  it("lets introspection through", async () => {
    const { __schema } = await (await serve()).query(
      getIntrospectionQuery({ oneOf: true, inputValueDeprecation: true, specifiedByUrl: true }),
    );
    expect(__schema.types).toContainEqual(expect.objectContaining({ name: "AsOf", isOneOf: true }));
  });
});

describe("the count as the answer is made", () => {
  const chain = planFile(
    Array.from({ length: 40 }, (_, n) => ({
      requirements: n === 0 ? [] : [`AFTER ${String(n).padStart(2, "0")}`],
    })),
  );
  const around = (levels: number) =>
    `visit(id: "1/01") { ${"linkSet { visits {".repeat(levels)} id ${"} }".repeat(levels)} }`;

  it("stops lists that are far longer than usual", async () => {
    const { load, post, query } = await serve({ limits: { queryCost: 100_000 } });
    await load(chain);
    await query(`{ plan { ${around(2)} } }`);
    // 40 to the power of 7 visits, though the estimate is small.
    expect(estimate(`{ plan { ${around(7)} } }`)).toBeLessThan(10_000);
    const { data, errors } = await post(`{ plan { ${around(7)} } }`);
    expect(data).toBeUndefined();
    expect(errors).toMatchObject([
      { message: expect.stringContaining("The answer costs over 100000.") },
    ]);
  });

  it.each(["reason", "events { nodes { data } }"])("counts the length of %s", async (field) => {
    const { send, post } = await servePair({ limits: { queryCost: 11_000 } });
    await send("holdVisit", { visit: "1/01", reason: "x".repeat(2000) });
    const copies = (count: number) =>
      post(`{ changes(first: 2) { nodes { ${aliases(count, field)} } } }`);
    expect((await copies(10)).errors).toBeUndefined();
    expect(await copies(400)).toMatchObject(overLimit("The answer costs over 11000."));
  });

  it("says that a command has run, though its answer is withheld", async () => {
    const { load, post, revision } = await serve({ limits: { queryCost: 20_000 } });
    await load(chain);
    const { message } = await post(`mutation { publishLrp(input: {}) { plan { ${around(3)} } } }`);
    expect(message).toContain("Its commands have run all the same.");
    expect(await revision()).toBe(2);
  });

  it("starts anew with each event of a subscription", async () => {
    const { load, send, subscribe } = await serve({ limits: { queryCost: 11_000 } });
    await load(chain);
    for (const from of ["2027-01-02", "2027-01-03", "2027-01-04"])
      await send("publishLrp", { from });
    const eventsOf = async (levels: number) =>
      (
        await subscribe(`subscription { changes(afterRevision: 0) { plan { ${around(levels)} } } }`)
      ).take(4);
    expect((await eventsOf(2)).flatMap(({ errors = [] }) => errors)).toEqual([]);
    expect((await eventsOf(3))[0].errors).toMatchObject([
      { extensions: { code: "LIMIT_EXCEEDED" } },
    ]);
  });
});
