// What every command takes besides its own input.
import { createHash } from "node:crypto";
import { z } from "zod";
import type { CommandName } from "./commands.ts";
import { text } from "./fields.ts";

export const envelope = z.looseObject({
  reason: text.optional(),
  dryRun: z.boolean().default(false),
  idempotencyKey: z.string().min(1).max(200).optional(),
  expectedRevision: z.int().min(0).optional(),
});

/** The same value with null fields left out, as GraphQL clients send them, and keys in order. */
export function normalised(value: unknown): unknown {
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
export const digestOf = (name: CommandName, input: unknown, reason: string | undefined): string =>
  createHash("sha256")
    .update(JSON.stringify([name, input, reason ?? null]))
    .digest("base64url");
