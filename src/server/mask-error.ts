import { randomUUID } from "node:crypto";
import { GraphQLError } from "graphql";
import { DamagedRecord } from "../store/event-store.ts";
import type { Log } from "./log.ts";

const rootOf = (error: unknown): unknown =>
  error instanceof GraphQLError && error.originalError ? rootOf(error.originalError) : error;

/** Logs an error that nobody foresaw, and returns all that a client may know of it. */
export function reportInternal(error: unknown, log: Log): string {
  const incident = randomUUID();
  const err = error instanceof Error ? error : new Error(String(error));
  log.error({ incident, err }, "Internal error");
  return `The service failed. Its log has the cause, as incident ${incident}.`;
}

/** Errors that were written for the client pass. Any other is replaced. */
export function maskError(error: unknown, log: Log): Error {
  const root = rootOf(error);
  if (root instanceof GraphQLError) return error as GraphQLError;
  const { nodes, path } = error instanceof GraphQLError ? error : { nodes: null, path: null };
  if (root instanceof DamagedRecord) {
    return new GraphQLError(root.message, { nodes, path, extensions: { code: "STORE_DAMAGED" } });
  }
  // Yoga answers 500 to what is unexpected, if there is no data to go with it.
  const extensions = { code: "INTERNAL_SERVER_ERROR", unexpected: true };
  return new GraphQLError(reportInternal(root, log), { nodes, path, extensions });
}
