import { z } from "zod";
import { event } from "./events.ts";
import { WARNING_CODES } from "./problems.ts";
import type { Work } from "./work.ts";

/** The version of what is stored. A change to any event's shape needs a new one, and an upgrade. */
export const FORMAT = 2;

/** `UPGRADES[n - 1]` turns a record of format n into one of format n + 1. */
const UPGRADES: readonly ((record: object) => object)[] = [
  // Format 2 only adds: events, and fields whose absence means what format 1 meant.
  (record) => record,
];

/** A file that a command read. */
const source = z.object({ name: z.string(), sha256: z.string() });
export type Source = z.infer<typeof source>;

const commit = z.object({
  format: z.int(),
  revision: z.int(),
  /** The checksum of the history that it was decided on. It is set as the commit is stored. */
  follows: z.string().optional(),
  /** Milliseconds since 1970. It rises with every revision, unless a clock was far wrong. */
  at: z.int(),
  command: z.string(),
  actor: z.string(),
  reason: z.string().optional(),
  idempotency: z.object({ key: z.string(), digest: z.string() }).optional(),
  sources: z.array(source).optional(),
  /** Of an applied scenario: its name, and its commands, which moves name by number from 1. */
  scenario: z
    .object({
      /** The number of the record that created it, in the scenarios' log. */
      id: z.int(),
      name: z.string(),
      commands: z.array(
        z.object({
          command: z.string(),
          actor: z.string(),
          at: z.int(),
          reason: z.string().optional(),
        }),
      ),
    })
    .optional(),
  warnings: z.array(z.object({ code: z.enum(WARNING_CODES), message: z.string() })),
  events: z.array(event),
});

/** An accepted command, and all that it changed. */
export type Commit = z.infer<typeof commit>;

const checkedCommit = z.compile(commit);
const checkedEvent = z.compile(event);

/**
 * JSON, written an event at a time, as an import has thousands. It throws for an event that could
 * not be read back, since one such record would keep the store from ever opening.
 */
export function* encodeCommit({ events, ...header }: Commit): Work<string> {
  const texts: string[] = [];
  for (const each of events) {
    texts.push(JSON.stringify(checkedEvent.parse(each)));
    yield;
  }
  // One join, since to add to its result would copy a text that may have tens of megabytes.
  texts[0] = `${JSON.stringify(header).slice(0, -1)},"events":[${texts[0] ?? ""}`;
  texts[texts.length - 1] += "]}";
  return texts.join();
}

/** The commit in parsed JSON, in today's format, or a sentence that says why there is none. */
export function checkCommit(record: unknown): Commit | string {
  const format = (record as { format?: unknown } | null)?.format;
  if (!record || typeof format !== "number" || !Number.isInteger(format) || format < 1) {
    return "it names no format.";
  }
  if (format > FORMAT) {
    return `it is in format ${format}, and this release reads formats up to ${FORMAT}. Upgrade Longrange.`;
  }
  let upgraded: object = record;
  for (let from = format; from < FORMAT; from++) upgraded = UPGRADES[from - 1](upgraded);

  // Checking in place keeps JSON.parse's compact objects, where parsing would copy them all.
  if (!z.validate(checkedCommit, upgraded)) {
    const [issue] = commit.safeParse(upgraded).error?.issues ?? [];
    return `${z.core.toDotPath(issue.path)}: ${issue.message}.`;
  }
  return upgraded as Commit;
}

/** The commit in a stored record, or a sentence that says why there is none. */
export function decodeCommit(revision: number, payload: string): Commit | string {
  let record: unknown;
  try {
    record = JSON.parse(payload);
  } catch {
    return "it is not JSON.";
  }
  const found = checkCommit(record);
  if (typeof found === "string" || found.revision === revision) return found;
  return `it says that it is revision ${found.revision}.`;
}
