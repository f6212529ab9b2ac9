import type { Service } from "../commands/service.ts";
import { whyNotListen } from "./access/hosts.ts";
import { CannotListen, Listener } from "./listener.ts";
import { createLog } from "./log.ts";
import { Monitor } from "./monitor.ts";
import { Nightly } from "./nightly.ts";
import { type ServerOptions, settingsFrom } from "./options.ts";
import { Readiness } from "./readiness.ts";
import { type Parts, router } from "./routes.ts";
import { Subscribers } from "./subscribers.ts";

export interface RunningServer {
  /** The base, with no trailing slash. */
  readonly url: string;
  /** Ends subscriptions, and answers the requests that it has taken. The service stays open. */
  close(): Promise<void>;
}

const NIGHTLY_TICK_MS = 1000;
/** So that the log shows an outage even if nobody asks for /ready. */
const READINESS_TICK_MS = 10_000;

function addGauges({ service, monitor: { metrics }, readiness, subscribers }: Parts): void {
  const { history } = service;
  const lastLrpAt = (): number => (history.lrps.at(-1)?.commit.at ?? 0) / 1000;
  const ready = async (): Promise<number> => ((await readiness.whyNot()) ? 0 : 1);
  metrics.gauge("revision", "The newest revision that this instance has.", () => history.revision);
  metrics.gauge("last_lrp_timestamp_seconds", "When the last LRP was published.", lastLrpAt);
  metrics.gauge("queued_commands", "Commands that are waiting or running.", () => service.queued);
  metrics.gauge("subscribers", "Open subscriptions.", () => subscribers.count);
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
  const subscribers = new Subscribers(limits.subscribers, clock);
  const parts = { service, settings, monitor, readiness, subscribers };
  addGauges(parts);
  const listener = new Listener(router(parts), monitor);
  const url = await listener.listen(host, port);
  service.follow();

  const timers = [setInterval(() => readiness.whyNot(), READINESS_TICK_MS)];
  if (publishAt !== undefined) {
    const nightly = new Nightly(service, publishAt, clock, monitor);
    timers.push(setInterval(() => nightly.tick(), NIGHTLY_TICK_MS));
  }
  const { store, history } = service;
  log.info({ url, store: store.description, revision: history.revision }, "Listening");

  async function stop(): Promise<void> {
    log.info({ queued: service.queued, subscribers: subscribers.count }, "Stopping");
    for (const timer of timers) clearInterval(timer);
    subscribers.stop();
    await listener.close();
  }
  let stopping: Promise<void> | undefined;
  return { url, close: () => (stopping ??= stop()) };
}
