import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";

const BUCKETS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60];

/** Those of the process, which all its servers share: their collectors cannot be stopped. */
let ofProcess: Registry | undefined;

/** Every label has a few fixed values, so that no request can add a series. */
export class Metrics {
  readonly contentType = Registry.PROMETHEUS_CONTENT_TYPE;
  private readonly registry = new Registry();

  readonly requests = new Histogram({
    name: "longrange_http_request_duration_seconds",
    help: "Time to answer a request. Subscriptions are left out.",
    labelNames: ["route", "status"],
    buckets: BUCKETS,
    registers: [this.registry],
  });

  readonly errors = new Counter({
    name: "longrange_request_errors_total",
    help: "Requests that were answered with an error, by the code of the first.",
    labelNames: ["code"],
    registers: [this.registry],
  });

  readonly commands = new Histogram({
    name: "longrange_command_duration_seconds",
    help: "Time that a command took, with its wait in the queue.",
    labelNames: ["command", "result"],
    buckets: BUCKETS,
    registers: [this.registry],
  });

  constructor() {
    if (ofProcess) return;
    ofProcess = new Registry();
    collectDefaultMetrics({ register: ofProcess });
  }

  /** Adds a figure that is read at each scrape. */
  gauge(name: string, help: string, read: () => number | Promise<number>): void {
    const gauge: Gauge = new Gauge({
      name: `longrange_${name}`,
      help,
      registers: [this.registry],
      collect: async () => gauge.set(await read()),
    });
  }

  async text(): Promise<string> {
    return `${await this.registry.metrics()}\n${await ofProcess?.metrics()}`;
  }
}
