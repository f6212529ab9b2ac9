import type { Service } from "../commands/runner/service.ts";
import { olderRulesNotice } from "../projections/questions/older-rules.ts";
import { accessFilePoller } from "./access/access-files.ts";
import { Authenticator } from "./access/authenticate.ts";
import { whyNotListen } from "./access/hosts.ts";
import { WebSockets } from "./graphql/over-websocket.ts";
import { Subscribers } from "./graphql/subscribers.ts";
import { Budgets } from "./limits/budgets.ts";
import { CannotListen, Listener } from "./listener.ts";
import { createLog } from "./log.ts";
import { Monitor } from "./monitor.ts";
import { Nightly } from "./nightly.ts";
import { type ServerOptions, settingsFrom } from "./options.ts";
import type { Parts } from "./parts.ts";
import { Readiness } from "./readiness.ts";
import { router } from "./routes.ts";
import { limitCompiling, limitHeapGrowth } from "./v8-settings.ts";

export interface RunningServer {
  /** The base, with no trailing slash. */
  readonly url: string;
  /** Ends subscriptions, and answers the requests that it has taken. The service stays open. */
  close(): Promise<void>;
}

const NIGHTLY_TICK_MS = 1000;
const ACCESS_TICK_MS = 500;
/** So that the log shows an outage even if nobody asks for /ready. */
const READINESS_TICK_MS = 10_000;

function addGauges(
  { service, monitor: { metrics }, readiness, subscribers }: Parts,
  webSockets: WebSockets,
): void {
  const { history } = service;
  const lastLrpAt = (): number => (history.lrps.at(-1)?.commit.at ?? 0) / 1000;
  const ready = async (): Promise<number> => ((await readiness.whyNot()) ? 0 : 1);
  metrics.gauge("revision", "The newest revision that this instance has.", () => history.revision);
  metrics.gauge("last_lrp_timestamp_seconds", "When the last LRP was published.", lastLrpAt);
  metrics.gauge("queued_commands", "Commands that are waiting or running.", () => service.queued);
  metrics.gauge("subscribers", "Open subscriptions.", () => subscribers.count);
  metrics.gauge("websockets", "Open WebSockets.", () => webSockets.count);
  metrics.gauge("ready", "1 if this instance is ready, and 0 if not.", ready);
}

/** Serves a service over HTTP, and has it follow its store. It throws CannotListen. */
export async function startServer(
  service: Service,
  options: ServerOptions = {},
): Promise<RunningServer> {
  const settings = settingsFrom(options);
  const { host, port, limits, clock, publishAt } = settings;
  const objection = whyNotListen(settings);
  if (objection) throw new CannotListen(objection);

  const log = createLog(settings.logLevel, settings.logTo);
  const monitor = new Monitor(log);
  const readiness = new Readiness(service, log);
  const subscribers = new Subscribers(limits.subscribers);
  const authenticator = new Authenticator(settings, log);
  const budgets = new Budgets(limits.costPerMinute);
  const parts = { service, settings, monitor, readiness, authenticator, budgets, subscribers };
  const webSockets = new WebSockets(parts);
  addGauges(parts, webSockets);
  const listener = new Listener(router(parts, webSockets), monitor);
  const url = await listener.listen(host, port);
  service.follow();
  limitCompiling();

  const timers = [
    limitHeapGrowth(),
    setInterval(() => readiness.whyNot(), READINESS_TICK_MS),
    setInterval(() => subscribers.checkTokens(), ACCESS_TICK_MS),
    setInterval(() => webSockets.checkTokens(), ACCESS_TICK_MS),
    ...settings.accessFiles.map((file) =>
      setInterval(
        accessFilePoller(file, (read) => authenticator.replace(read), log),
        ACCESS_TICK_MS,
      ),
    ),
  ];
  if (publishAt !== undefined) {
    const nightly = new Nightly(service, publishAt, clock, monitor);
    timers.push(setInterval(() => nightly.tick(), NIGHTLY_TICK_MS));
  }
  const { store, history } = service;
  log.info({ url, store: store.description, revision: history.revision }, "Listening");
  const olderRules = history.present.setup && olderRulesNotice(history.present.settings);
  if (olderRules) log.warn(olderRules);

  async function stop(): Promise<void> {
    log.info({ queued: service.queued, subscribers: subscribers.count }, "Stopping");
    for (const timer of timers) clearInterval(timer);
    subscribers.stop();
    webSockets.stop();
    await listener.close();
  }
  let stopping: Promise<void> | undefined;
  return { url, close: () => (stopping ??= stop()) };
}
