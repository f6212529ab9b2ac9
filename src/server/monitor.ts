import type { Outcome } from "../commands/runner/outcome.ts";
import type { Exchange } from "./exchange.ts";
import type { Log } from "./log.ts";
import { Metrics } from "./metrics.ts";

const ROUTES = ["/graphql", "/health", "/ready", "/metrics"];

/** Who sent a command, and whether only to try it. */
interface Sent {
  readonly actor: string;
  readonly dryRun?: boolean;
}

function resultOf(outcome: Outcome | undefined, { dryRun }: Sent): string {
  if (!outcome) return "failed";
  if (outcome.errors.length > 0) return "refused";
  if (!outcome.changed) return "unchanged";
  return dryRun ? "dry_run" : "accepted";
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
    const type = String(response.getHeader("content-type"));
    if (status !== 101 && !type.startsWith("text/event-stream")) {
      const route = ROUTES.includes(path) ? path : "page";
      this.metrics.requests.observe({ route, status }, seconds);
    }
    if (code) this.metrics.errors.inc({ code });
    const { method } = request;
    const line = { method, path: path.slice(0, 200), status, actor, operation, code };
    this.log[code ? "info" : "debug"]({ ...line, ms: milliseconds(seconds) }, "Request");
  }

  /** `error` is what the command threw, if it has no outcome. */
  command(
    command: string,
    sent: Sent,
    outcome: Outcome | undefined,
    seconds: number,
    error?: unknown,
  ): void {
    const result = resultOf(outcome, sent);
    this.metrics.commands.observe({ command, result }, seconds);
    const code = outcome?.errors[0]?.code;
    const revision = outcome?.revision;
    const cause = error instanceof Error ? error.message : undefined;
    // A scenario numbers its revisions as the plan does.
    const scenario = outcome?.plan.history.departure?.scenario;
    const line = { command, actor: sent.actor, result, code, revision, scenario, cause };
    this.log[outcome ? "info" : "error"]({ ...line, ms: milliseconds(seconds) }, "Command");
    const warnings = result === "accepted" ? outcome?.commit?.warnings : undefined;
    const wrongClock = warnings?.find((warning) => warning.code === "CLOCK_WRONG");
    if (wrongClock) this.log.warn({ revision }, wrongClock.message);
  }
}
