// The real Apollo Client, set up as docs/clients.md says.
import {
  ApolloClient,
  disableFragmentWarnings,
  gql,
  HttpLink,
  InMemoryCache,
} from "@apollo/client";
import { isObjectType } from "graphql";
import { firstValueFrom, take, toArray } from "rxjs";
import { describe, expect, it } from "vitest";
import { schema } from "../../src/schema/schema.ts";
import { PLANNER, READER, servePair, TOKENS } from "../support/server.ts";
import { capacity } from "../support/server-client.ts";
import { apolloOfManual, recipes } from "../support/server-recipes.ts";

disableFragmentWarnings();

const LATE = { visit: "1/01", requirement: "AFTER 01-NOV-2027" };
const plain = (data: unknown) =>
  JSON.parse(JSON.stringify(data, (key, value) => (key === "__typename" ? undefined : value)));

async function serveMoved() {
  const served = await servePair();
  await served.send("addConstraint", LATE);
  return served;
}

it("has a cache key on every type that has an id", () => {
  const types = Object.values(schema.getTypeMap()).filter(isObjectType);
  const withId = types.filter((type) => "id" in type.getFields());
  expect(withId.length).toBeGreaterThan(3);
  expect(withId.filter((type) => !("cacheKey" in type.getFields())).map(String)).toEqual([]);
});

describe("Apollo's cache", () => {
  const [BOTH] = recipes("graphql");

  it("by default shows one plan's windows as another's", async () => {
    const { url, query } = await serveMoved();
    const link = new HttpLink({ uri: `${url}/graphql` });
    const client = new ApolloClient({ link, cache: new InMemoryCache() });
    const [cached, real] = [
      plain((await client.query({ query: gql(BOTH) })).data),
      await query(BOTH),
    ];
    expect(real.past.visit.planWindows).not.toEqual(real.now.visit.planWindows);
    expect(cached.past.visit.planWindows).toEqual(cached.now.visit.planWindows);
  });

  const whole = (key: string) => `
    { past: plan(asOf: { revision: 1 }) { ...Whole } now: plan { ...Whole } }
    fragment Whole on Plan {
      ${key} proposals { nodes { ${key} id visits { nodes {
        ${key} id planWindows { start } constraints { ${key} id text }
        linkSet { ${key} id visits { ${key} id suitability { start } } }
        moves { nodes { ${key} explanation visit { ${key} id planWindows { start } } } }
      } } } }
    }`;

  it.each([
    ["the manual's query", BOTH],
    ["every type with its key", whole("cacheKey")],
    ["every type without its key", whole("")],
  ])("with the manual's settings keeps plans apart, for %s", async (_, source) => {
    const { url, query } = await serveMoved();
    const client = await apolloOfManual(url);
    await client.query({ query: gql(source) });
    expect(plain(client.readQuery({ query: gql(source) }))).toEqual(await query(source));
  });

  it("keeps each dry run apart from the present, and from the revision that is then made", async () => {
    const { url, send } = await servePair();
    const client = await apolloOfManual(url);
    const PLAN = 'cacheKey visit(id: "1/01") { cacheKey id planWindows { start } }';
    const present = gql(`{ plan { ${PLAN} } }`);
    const mutation = gql(
      `mutation ($input: AddConstraintInput!) { addConstraint(input: $input) { plan { ${PLAN} } } }`,
    );
    const before = plain((await client.query({ query: present })).data);
    const keys = [before.plan.visit.cacheKey];
    for (const requirement of ["AFTER 01-NOV-2027", "AFTER 01-DEC-2027"]) {
      const variables = { input: { ...LATE, requirement, dryRun: true } };
      const { data } = await client.mutate({ mutation, variables });
      keys.push(plain(data).addConstraint.plan.visit.cacheKey);
    }
    expect(plain(client.readQuery({ query: present }))).toEqual(before);

    await send("addConstraint", LATE);
    const { data } = await client.query({ query: present, fetchPolicy: "network-only" });
    expect(new Set([...keys, plain(data).plan.visit.cacheKey]).size).toBe(4);
    expect(plain(data).plan.visit.id).toBe("1/01");
  });

  it("keeps scenarios apart from the plan and from each other, at one revision number", async () => {
    const { url, send, query } = await servePair();
    const client = await apolloOfManual(url);
    const sourceOf = (asOf: string) => `{ plan(asOf: ${asOf}) { cacheKey revision
      visit(id: "1/01") { cacheKey planWindows { start } constraints { cacheKey id text }
        moves { nodes { cacheKey explanation } } proposal { cacheKey } linkSet { cacheKey } } } }`;
    const keys = new Set<string>();
    async function read(asOf: string) {
      const { data } = await client.query({
        query: gql(sourceOf(asOf)),
        fetchPolicy: "network-only",
      });
      expect(plain(data).plan.revision).toBe(2);
      keys.add(plain(data).plan.visit.cacheKey);
    }
    async function tryOut(name: string, requirement: string) {
      await send("createScenario", { name, from: { revision: 1 } });
      await send("addConstraint", { ...LATE, requirement, scenario: name });
      await read(`{ scenario: "${name}" }`);
    }
    await send("addConstraint", LATE);
    await read("{ revision: 2 }");
    await tryOut("a", "AFTER 01-OCT-2027");
    await tryOut("b", "AFTER 01-SEP-2027");
    await send("discardScenario", { name: "b" });
    await tryOut("b", "AFTER 01-AUG-2027");
    await send("updateScenario", { name: "b" });
    await read('{ scenarioAt: { name: "b", revision: 2 } }');

    expect(keys.size).toBe(5);
    for (const source of ["{ revision: 2 }", '{ scenario: "a" }'].map(sourceOf))
      expect(plain(client.readQuery({ query: gql(source) }))).toEqual(await query(source));
  });

  it("shares one visit of one revision between queries", async () => {
    const client = await apolloOfManual((await servePair()).url);
    await client.query({ query: gql`{ plan { cacheKey visit(id: "1/01") { cacheKey status } } }` });
    await client.query({
      query: gql`{ plan(asOf: { revision: 1 }) { cacheKey visits(first: 1) { nodes { cacheKey orbits } } } }`,
    });
    const query = gql`{ plan { visit(id: "1/01") { status orbits } } }`;
    expect(plain(client.readQuery({ query })).plan.visit).toEqual({ status: "PLANNED", orbits: 1 });
  });
});

describe("Apollo's subscriptions", () => {
  const query = gql`subscription { changes(afterRevision: 0) { revision actor } }`;

  it("follow the plan over a WebSocket, with a token", async () => {
    const { url, as } = await servePair({ tokens: TOKENS });
    const client = await apolloOfManual(url, READER);
    const events = firstValueFrom(client.subscribe({ query }).pipe(take(2), toArray()));
    await expect.poll(() => as(READER).metric("longrange_websockets")).toBe(1);
    await as(PLANNER).send("setCapacity", capacity(1));
    expect((await events).map(({ data }) => plain(data).changes)).toEqual([
      { revision: 1, actor: "setup" },
      { revision: 2, actor: "the-planner" },
    ]);
  });
});
