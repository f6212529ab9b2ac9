import { Service } from "../../commands/service.ts";
import { needsToken } from "../../server/access/authenticate.ts";
import { CannotListen } from "../../server/listener.ts";
import { startServer } from "../../server/server.ts";
import type { EventStore } from "../../store/event-store.ts";
import { CliFailure } from "../failure.ts";
import { withStore } from "../store-option.ts";
import type { ServeSettings } from "./settings.ts";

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
async function prepareDemo(store: EventStore): Promise<string> {
  const { FIRST_QUERY, seedDemo } = await import("../../demo/demo.ts");
  const { fillDemo } = await import("./fill-demo.ts");
  await fillDemo(store, (service) => {
    console.error("Planning the demo cycle. Later starts skip this.");
    return seedDemo(service);
  });
  return `\nOpen the GraphQL URL in a browser, and try:\n\n${FIRST_QUERY.trim()}\n`;
}

/** Serves until it is told to stop. */
export function runServer(settings: ServeSettings): Promise<void> {
  return withStore(settings.store, {}, async (store) => {
    const hint = settings.demo ? [await prepareDemo(store)] : [];
    const service = await Service.open(store, { mostQueued: settings.mostQueued });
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
