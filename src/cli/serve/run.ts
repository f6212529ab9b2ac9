import { Service } from "../../commands/runner/service.ts";
import { needsToken } from "../../server/access/authenticate.ts";
import { CannotListen } from "../../server/listener.ts";
import { startServer } from "../../server/server.ts";
import type { EventStore } from "../../store/event-store.ts";
import { withStore } from "../input/store-option.ts";
import { CliFailure } from "../output/failure.ts";
import type { Demo, ServeSettings } from "./settings.ts";

const STOP_SIGNALS = ["SIGTERM", "SIGINT"] as const;
/** Under npm, one Ctrl-C arrives twice: from the terminal, and passed on by npm. */
const ECHO_MS = 1000;

/** Resolves at the first signal. A later one has its usual effect, and ends the process at once. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      resolve();
      setTimeout(() => {
        for (const signal of STOP_SIGNALS) process.off(signal, stop);
      }, ECHO_MS).unref();
    };
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
  });
}

/** Returns what to tell a newcomer. */
async function prepareDemo(store: EventStore, demo: Demo): Promise<string> {
  const { firstQueryOf, STORIES, StoryClock, seedDemo } = await import("../../demo/demo.ts");
  const { fillDemo } = await import("./fill-demo.ts");
  const [story, clock] = [STORIES[demo], new StoryClock()];
  const seed = (service: Service): Promise<void> => {
    console.error("Planning the demo cycle. Later starts skip this.");
    return seedDemo(service, story, clock);
  };
  await fillDemo(store, seed, clock.now);
  return `\nOpen the GraphQL URL in a browser, and try:\n\n${firstQueryOf(story)}\n`;
}

/** A demo's story may end in the future. Its clock then runs on from there. */
async function openService(store: EventStore, settings: ServeSettings): Promise<Service> {
  let ahead = 0;
  const clock = (): number => Date.now() + ahead;
  const service = await Service.open(store, { mostQueued: settings.mostQueued, clock });
  if (!settings.demo) return service;
  const inScenarios = service.scenarios.all.map(({ steps }) => steps.at(-1)?.commit);
  for (const last of [service.history.commits.at(-1), ...inScenarios])
    ahead = Math.max(ahead, (last?.at ?? 0) - Date.now());
  return service;
}

/** Serves until it is told to stop. */
export function runServer(settings: ServeSettings): Promise<void> {
  return withStore(settings.store, { rescueFolder: settings.rescueFolder }, async (store) => {
    const hint = settings.demo ? [await prepareDemo(store, settings.demo)] : [];
    const service = await openService(store, settings);
    const server = await startServer(service, settings.server).catch((error: unknown) => {
      throw error instanceof CannotListen ? new CliFailure(error.message) : error;
    });
    const stopped = stopSignal();
    const access = needsToken(settings.server) ? "by token" : "every caller is a planner";
    const lines = [
      `Page:    ${server.url}/`,
      `GraphQL: ${server.url}/graphql`,
      `Store:   ${store.description}, at revision ${service.history.revision}`,
      `Access:  ${access}`,
    ];
    console.log([...lines, ...hint].join("\n"));

    await stopped;
    await server.close();
    await service.close();
  });
}
