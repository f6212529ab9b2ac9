import { onTestFinished } from "vitest";
import { Service, type ServiceOptions } from "../../src/commands/runner/service.ts";
import type { ServerOptions } from "../../src/server/options.ts";
import { startServer } from "../../src/server/server.ts";
import type { EventLog, EventStore } from "../../src/store/event-store.ts";
import { MemoryStore } from "../../src/store/memory.ts";
import { planFile } from "./harness.ts";
import { clientOf } from "./server-client.ts";

export const TOKENS = (["reader", "recorder", "planner"] as const).map((role) => ({
  role,
  actor: `the-${role}`,
  token: `${role}-token-of-these-tests`,
}));
export const [READER, RECORDER, PLANNER] = TOKENS.map(({ token }) => token);

export const LINKED_PAIR = planFile([{}, { requirements: ["AFTER 01 BY 5D TO 10D"] }]);
/** A file that changes that plan. */
export const ANOTHER_PROPOSAL = { proposals: [{ id: "2", visits: [{ id: "01", orbits: 1 }] }] };

/** A server in this process, which keeps its log in `logged` and stops when the test ends. */
export async function serve(
  options: ServerOptions & Pick<ServiceOptions, "mostQueued"> = {},
  store: EventStore = new MemoryStore(),
) {
  const logged: string[] = [];
  const service = await Service.open(store, { mostQueued: options.mostQueued });
  const logTo = { write: (line: string) => logged.push(line) };
  const server = await startServer(service, { port: 0, logLevel: "debug", logTo, ...options });
  onTestFinished(async () => {
    await server.close();
    await service.close();
  });
  return {
    ...clientOf(server.url),
    as: (token: string) => clientOf(server.url, token),
    lines: (msg: string) =>
      logged.map((line) => JSON.parse(line)).filter((line) => line.msg === msg),
    logged,
    server,
    service,
    store,
  };
}

/** The same, with two linked visits at revision 1. */
export async function servePair(...given: Parameters<typeof serve>) {
  const served = await serve(...given);
  const input = { name: "plan.json", text: JSON.stringify(LINKED_PAIR) };
  await served.service.execute("importFile", input, { actor: "setup", role: "planner" });
  return served;
}

/** Keeps every append waiting until the function that it returns is called. */
export function holdAppends(store: EventLog): () => void {
  const append = store.append.bind(store);
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  store.append = (record) => released.then(() => append(record));
  return release;
}
