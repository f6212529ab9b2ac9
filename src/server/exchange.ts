import type { IncomingMessage, ServerResponse } from "node:http";
import type { Outcome } from "../commands/outcome.ts";
import type { Context } from "../schema/context.ts";
import type { Bearer } from "./access/jwt.ts";
import type { Meter } from "./limits/meter.ts";

/** One request and its response, with what the server learns on the way, for the log. */
export interface Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** The query is left off, as it may hold anything. */
  readonly path: string;
  actor?: string;
  operation?: string;
  /** The code of the first error that it is answered with. */
  code?: string;
}

/** What Yoga is told of a request that has been let in. */
export interface Admitted {
  readonly exchange: Exchange;
  readonly bearer: Bearer;
  /** Undefined for a GET. */
  readonly posted: object | undefined;
  readonly meter: Meter;
}

export interface ServedContext extends Context {
  readonly meter: Meter;
  /** Told of every command once it has been answered. The outcome is undefined if it failed. */
  observe(command: string, outcome: Outcome | undefined, seconds: number): void;
}
