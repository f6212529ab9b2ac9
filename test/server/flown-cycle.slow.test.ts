// Ordinary requests at their real size, under the default limits.

import { readdirSync, readFileSync } from "node:fs";
import { ApolloClient, gql, HttpLink, InMemoryCache } from "@apollo/client";
import { parse, print, separateOperations } from "graphql";
import { expect, it, onTestFinished, vi } from "vitest";
import { Budgets } from "../../src/server/limits/budgets.ts";
import { DEFAULT_LIMITS } from "../../src/server/limits/limits.ts";
import { REQUEST_PRICE } from "../../src/server/limits/prices.ts";
import { serve } from "../support/server.ts";
import { apolloOfManual } from "../support/server-recipes.ts";
import { ofVisits } from "../support/server-requests.ts";
import { sharedText, withSharedData } from "../support/shared-data.ts";

async function serveCycle() {
  const served = await serve();
  await served.send("importFile", {
    name: "cycle.json",
    text: sharedText("data/flown-cycle.json"),
  });
  return served;
}

withSharedData("the server on the flown cycle", () => {
  it("passes every operation of the contract, and a page of 1000 flown visits", async () => {
    const { post, query, subscribe } = await serveCycle();
    const { plan } = await query(
      ofVisits(`id suitability { start end value } rollRestriction { from to }
        planWindows { start end } target { name ra dec } constraints { id kind text }
        linkSet { proven visits { id } conflict { id } }`),
    );
    expect(plan.visits.nodes).toHaveLength(1000);

    const [
      {
        id,
        planWindows: [{ start }],
      },
    ] = plan.visits.nodes;
    const day = start.slice(0, 10);
    const variables = {
      ...{ id, visit: id, start, day, firstDay: day, lastDay: day, angle: 10, orbitsPerDay: 5 },
      ...{ name: "empty.json", base64: "e30=", requirement: "ON HOLD", constraint: "none" },
    };
    const contract = sharedText("contract/operations.graphql");
    const { Changes, ...operations } = separateOperations(parse(contract));
    for (const name of Object.keys(operations)) {
      const from = name === "Stability" ? { revision: 1 } : undefined;
      expect((await post(contract, { ...variables, from }, {}, name)).errors, name).toBeUndefined();
    }
    const changes = await subscribe(print(Changes), { afterRevision: 0 });
    expect(await changes.take(1)).toMatchObject([{ data: { changes: { revision: 1 } } }]);
  });

  // The page gathers changes for 150 ms, and then reads its view again.
  it("keeps each view of the page within the budget, however fast the plan changes", async () => {
    const { post, send } = await serveCycle();
    const source = readdirSync("web/api")
      .filter((name) => name.endsWith(".graphql"))
      .map((name) => readFileSync(`web/api/${name}`, "utf8"));
    const operations = separateOperations(parse(source.join("\n")));
    await send("publishLrp");
    const [from, to] = [{ revision: 1 }, { revision: 2 }];
    const variables = { asOf: to, from, to, revision: 2, latest: 2, last: 50, count: 50 };
    const visit = { id: "11208/01", ids: ["11208/01"], proposal: "11208", day: "2010-03-01" };
    vi.useFakeTimers({ toFake: ["performance"] });
    onTestFinished(() => void vi.useRealTimers());
    const charge = vi.spyOn(Budgets.prototype, "charge");
    onTestFinished(() => charge.mockRestore());

    for (const view of [
      ["PlanLoad", "CompletionBound", "PlanVisits", "Suitability"],
      ["Visit", "VisitDay", "VisitMoves"],
      ["Log", "Revision", "LrpStability", "Disturbances", "TrackRecord"],
      ["Comparison", "Differences"],
    ]) {
      charge.mockClear();
      for (const name of [...view, "Scenarios"]) {
        const { errors } = await post(print(operations[name]), { ...variables, ...visit });
        expect(errors, name).toBeUndefined();
      }
      const spent = charge.mock.calls.reduce((sum, [, cost]) => sum + cost, 0);
      expect(spent).toBeGreaterThan(view.length * REQUEST_PRICE);
      expect(spent * (60_000 / 150), view[0]).toBeLessThan(DEFAULT_LIMITS.costPerMinute);
    }
  });

  it("gives every proposal with its visits, then takes the year's executions in one batch", async () => {
    const { url, query, send } = await serveCycle();
    const { plan } = await query(`{ plan { proposals(first: 1000) { nodes {
      visits(first: 1000) { nodes { id suitability { start end value } } }
    } } } }`);
    expect(plan.proposals.nodes.flatMap(({ visits }) => visits.nodes)).toHaveLength(2444);

    const rows = sharedText("data/flown-cycle-executions.csv").trim().split("\n").slice(1);
    const commands = rows
      .map((row) => row.split(","))
      .map(([visit, start, orient]) => ({
        recordExecutionTime: { visit, start, orient: Number(orient) },
      }));
    expect(commands).toHaveLength(2444);
    expect(await send("batch", { commands })).toBe(2);

    const both = gql`
      { past: plan(asOf: { revision: 1 }) { ...Statuses } now: plan { ...Statuses } }
      fragment Statuses on Plan { visits(first: 1000) { nodes { cacheKey id status } } }
    `;
    async function differencesIn(client: ApolloClient) {
      const { data } = await client.query({ query: both });
      const { past, now } = data as Record<string, { visits: { nodes: { status: string }[] } }>;
      return past.visits.nodes.filter(({ status }, n) => status !== now.visits.nodes[n].status)
        .length;
    }
    const link = new HttpLink({ uri: `${url}/graphql` });
    expect(await differencesIn(new ApolloClient({ link, cache: new InMemoryCache() }))).toBe(0);
    expect(await differencesIn(await apolloOfManual(url))).toBe(1000);
  });
});
