import { graphql } from "graphql";
import { expect } from "vitest";
import type { RequestName } from "../../src/commands/runner/envelope.ts";
import type { Caller } from "../../src/commands/runner/roles.ts";
import { Service } from "../../src/commands/runner/service.ts";
import { createContext } from "../../src/schema/context.ts";
import { schema } from "../../src/schema/schema.ts";
import type { EventStore } from "../../src/store/event-store.ts";
import { MemoryStore } from "../../src/store/memory.ts";

export const PLANNER: Caller = { actor: "planner", role: "planner" };
export const YEAR = { firstDay: "2027-01-01", lastDay: "2027-12-31" };

/** For a plan file: the sky with no star-tracker rule, as in the paper's time. */
export const THREE_GYROS = { observatory: { starTrackers: false } };

/** The paper's day n, as a date in 2027. */
export const day = (n: number) => new Date(Date.UTC(2027, 0, n)).toISOString().slice(0, 10);
const dayNumber = (time: string) =>
  Math.floor((Date.parse(time) - Date.UTC(2027, 0, 0)) / 86_400_000);
/** Intervals as the paper writes them: `[[305, 311]]`. */
export const paperDays = (intervals) =>
  intervals.map(({ start, end }) => [dayNumber(start), dayNumber(end)]);

/** A plan file of one proposal, `1`, whose visits are numbered from 01 and take one orbit. */
export const planFile = (visits: object[], rest: object = {}) => ({
  horizon: YEAR,
  proposals: [
    {
      id: "1",
      visits: visits.map((visit, i) => ({
        id: String(i + 1).padStart(2, "0"),
        orbits: 1,
        ...visit,
      })),
    },
  ],
  ...rest,
});

/** A service with a clock that ticks a minute at each reading, and short ways to talk to it. */
export async function startService(store: EventStore = new MemoryStore()) {
  let now = Date.UTC(2026, 11, 1);
  const service = await Service.open(store, {
    clock() {
      now += 60_000;
      return now;
    },
  });

  /** The whole GraphQL response, as a client would parse it. */
  async function request(source: string, variableValues = {}, operationName?: string) {
    const contextValue = createContext(service, PLANNER);
    return JSON.parse(
      JSON.stringify(
        await graphql({ schema, source, variableValues, operationName, contextValue }),
      ),
    );
  }

  async function query(source: string, variables = {}, operationName?: string) {
    const { data, errors } = await request(source, variables, operationName);
    expect(errors).toBeUndefined();
    return data;
  }

  const attempt = (name: RequestName, input: object, caller = PLANNER) =>
    service.execute(name, input, caller);

  /** Sends a command that must be accepted. */
  async function send(name: RequestName, input: object = {}, caller = PLANNER) {
    const outcome = await attempt(name, input, caller);
    expect(outcome.errors).toEqual([]);
    return outcome;
  }

  return {
    service,
    store,
    request,
    query,
    attempt,
    send,
    load: (file: object) => send("importFile", { name: "plan.json", text: JSON.stringify(file) }),
    visit: async (id: string, fields: string) =>
      (await query(`{ plan { visit(id: "${id}") { ${fields} } } }`)).plan.visit,
  };
}

export type Harness = Awaited<ReturnType<typeof startService>>;

export async function serviceWith(visits: object[], rest: object = {}) {
  const harness = await startService();
  await harness.load(planFile(visits, rest));
  return harness;
}
