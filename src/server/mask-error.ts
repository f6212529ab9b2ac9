import { randomUUID } from "node:crypto";
import { GraphQLError } from "graphql";
import { DamagedRecord } from "../store/event-store.ts";
import type { Log } from "./log.ts";

const KEPT_LENGTH = 1000;

const rootOf = (error: unknown): unknown =>
  error instanceof GraphQLError && error.originalError ? rootOf(error.originalError) : error;

/** Logs an error that nobody foresaw, and returns all that a client may know of it. */
export function reportInternal(error: unknown, log: Log): string {
  const incident = randomUUID();
  const err = error instanceof Error ? error : new Error(String(error));
  log.error({ incident, err }, "Internal error");
  return `The service failed. Its log has the cause, as incident ${incident}.`;
}

/** GraphQL quotes a value that it refuses whole, though it be a file. The cause comes last. */
function shortened(error: GraphQLError): GraphQLError {
  const { message } = error;
  if (message.length > 2 * KEPT_LENGTH)
    error.message = `${message.slice(0, KEPT_LENGTH)} … ${message.slice(-KEPT_LENGTH)}`;
  return error;
}

/** Errors that were written for the client pass. Any other is replaced. */
export function maskError(error: unknown, log: Log): GraphQLError {
  const root = rootOf(error);
  if (root instanceof GraphQLError) return shortened(error as GraphQLError);
  const { nodes, path } = error instanceof GraphQLError ? error : { nodes: null, path: null };
  if (root instanceof DamagedRecord) {
    return new GraphQLError(root.message, { nodes, path, extensions: { code: "STORE_DAMAGED" } });
  }
  // Yoga answers 500 to what is unexpected, if there is no data to go with it.
  const extensions = { code: "INTERNAL_SERVER_ERROR", unexpected: true };
  return new GraphQLError(reportInternal(root, log), { nodes, path, extensions });
}
