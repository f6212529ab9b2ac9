import type { IncomingMessage, ServerResponse } from "node:http";
import { GraphQLError } from "graphql";

/** The reason with which a request's signal aborts. No client reads it, and it is no incident. */
export const GONE = new GraphQLError("The client has gone.", { extensions: { code: "CANCELLED" } });

/** One request and its response, with what the server learns on the way, for the log. */
export interface Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** Aborts when the response has been sent, or its client has gone. */
  readonly signal: AbortSignal;
  /** Only for a request to open a WebSocket: the bytes that came after its headers. */
  readonly head: Buffer | undefined;
  /** The query is left off, as it may hold anything. */
  path: string;
  actor?: string;
  operation?: string;
  /** The code of the first error that it is answered with. */
  code?: string;
}
