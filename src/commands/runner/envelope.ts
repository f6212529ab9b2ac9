// What every command takes besides its own input.
import { createHash } from "node:crypto";
import { z } from "zod";
import type { Commit } from "../../domain/commit.ts";
import type { Refusal } from "../shared/command.ts";
import { errorsOf, text } from "../shared/fields.ts";
import type { CommandName } from "./commands.ts";
import type { Caller } from "./roles.ts";

const envelope = z.looseObject({
  reason: text.optional(),
  dryRun: z.boolean().default(false),
  idempotencyKey: z.string().min(1).max(200).optional(),
  expectedRevision: z.int().min(0).optional(),
  scenario: text.optional(),
});

/** The commands of a plan, and those that act on a scenario as a whole. */
export type RequestName =
  CommandName | "createScenario" | "updateScenario" | "applyScenario" | "discardScenario";

/** A command, taken out of its envelope. */
export interface Request {
  readonly name: RequestName;
  readonly input: Readonly<Record<string, unknown>>;
  readonly caller: Caller;
  readonly reason: string | undefined;
  readonly dryRun: boolean;
  /** The scenario that it is for, if not the plan. */
  readonly scenario: string | undefined;
  readonly expectedRevision: number | undefined;
  readonly idempotency: Commit["idempotency"];
}

/** The same value with null fields left out, as GraphQL clients send them, and keys in order. */
function normalised(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(normalised);
  if (typeof value !== "object" || value === null) return value;
  const entries = Object.entries(value).filter(
    ([, field]) => field !== null && field !== undefined,
  );
  return Object.fromEntries(
    entries.sort(([a], [b]) => (a < b ? -1 : 1)).map(([key, field]) => [key, normalised(field)]),
  );
}

/** Tells whether a key has come again with the same request. A retry may expect another revision. */
const digestOf = (name: RequestName, input: unknown, reason: string | undefined): string =>
  createHash("sha256")
    .update(JSON.stringify([name, input, reason ?? null]))
    .digest("base64url");

export function requestOf(name: RequestName, sent: unknown, caller: Caller): Request | Refusal {
  const parsed = envelope.safeParse(normalised(sent));
  if (!parsed.success) return { errors: errorsOf(parsed.error) };
  const { reason, dryRun, idempotencyKey: key, expectedRevision, scenario, ...input } = parsed.data;
  const idempotency =
    key === undefined ? undefined : { key, digest: digestOf(name, input, reason) };
  return { name, input, caller, reason, dryRun, scenario, expectedRevision, idempotency };
}
