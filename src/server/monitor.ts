import type { Outcome } from "../commands/outcome.ts";
import type { Caller } from "../commands/roles.ts";
import type { Exchange } from "./exchange.ts";
import type { Log } from "./log.ts";
import { Metrics } from "./metrics.ts";

const ROUTES = ["/graphql", "/health", "/ready", "/metrics"];

function resultOf(outcome: Outcome | undefined): string {
  if (!outcome) return "failed";
  if (outcome.errors.length > 0) return "refused";
  if (!outcome.commit) return "unchanged";
  return outcome.commit.revision === outcome.revision ? "accepted" : "dry_run";
}

const milliseconds = (seconds: number): number => Math.round(seconds * 10_000) / 10;

/** Writes what happens to the log and the metrics. It never sees a header, a query or an input. */
export class Monitor {
  readonly log: Log;
  readonly metrics = new Metrics();

  constructor(log: Log) {
    this.log = log;
  }

  request({ request, response, path, actor, operation, code }: Exchange, seconds: number): void {
    const { statusCode: status } = response;
    if (!String(response.getHeader("content-type")).startsWith("text/event-stream")) {
      const route = ROUTES.includes(path) ? path : "page";
      this.metrics.requests.observe({ route, status }, seconds);
    }
    if (code) this.metrics.errors.inc({ code });
    const { method } = request;
    const line = { method, path: path.slice(0, 200), status, actor, operation, code };
    this.log[code ? "info" : "debug"]({ ...line, ms: milliseconds(seconds) }, "Request");
  }

  command(command: string, { actor }: Caller, outcome: Outcome | undefined, seconds: number): void {
    const result = resultOf(outcome);
    this.metrics.commands.observe({ command, result }, seconds);
    const code = outcome?.errors[0]?.code;
    const line = { command, actor, result, code, revision: outcome?.revision };
    this.log[outcome ? "info" : "error"]({ ...line, ms: milliseconds(seconds) }, "Command");
  }
}
