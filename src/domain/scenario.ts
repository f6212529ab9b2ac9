// What is stored of scenarios. They all share one log, beside the plan's.
import { z } from "zod";
import { type Commit, checkCommit, encodeCommit, FORMAT } from "./commit.ts";
import type { Work } from "./work.ts";

/** A command of a scenario: as it was sent, so that it can be decided again, and what came of it. */
export interface Step {
  readonly input: Readonly<Record<string, unknown>>;
  readonly commit: Commit;
}

const step = z.object({
  input: z.record(z.string(), z.unknown()),
  commit: z.unknown().transform((record, context): Commit => {
    const commit = checkCommit(record);
    if (typeof commit !== "string") return commit;
    context.addIssue({ code: "custom", message: commit.replace(/\.$/, "") });
    return z.NEVER;
  }),
});

/** A revision of the plan. Its time tells it from one of that number in a store that was rolled back. */
const base = z.object({ revision: z.int(), at: z.int() });
export type Base = z.infer<typeof base>;

const deed = z.object({
  at: z.int(),
  actor: z.string(),
  reason: z.string().optional(),
  idempotency: z.object({ key: z.string(), digest: z.string() }).optional(),
});
export type Deed = z.infer<typeof deed>;

/** The number of the record that created it. */
const scenario = z.int();
const steps = z.array(step);

const record = z.discriminatedUnion("type", [
  deed.extend({
    type: z.literal("ScenarioCreated"),
    name: z.string(),
    /** An applied scenario that gives up its name or its place. */
    replaces: scenario.optional(),
    base,
    steps,
  }),
  z.object({ type: z.literal("ScenarioExtended"), scenario, steps }),
  deed.extend({ type: z.literal("ScenarioUpdated"), scenario, base, steps }),
  deed.extend({ type: z.literal("ScenarioDiscarded"), scenario }),
]);
export type ScenarioRecord = z.infer<typeof record>;

export function* encodeScenarioRecord(whole: ScenarioRecord): Work<string> {
  const { steps = [], ...header } = { steps: undefined, ...whole };
  const texts: string[] = [];
  for (const { input, commit } of steps)
    texts.push(`{"input":${JSON.stringify(input)},"commit":${yield* encodeCommit(commit)}}`);
  return `${JSON.stringify({ format: FORMAT, ...header }).slice(0, -1)},"steps":[${texts.join()}]}`;
}

/** The record in a payload, or a sentence that says why there is none. */
export function decodeScenarioRecord(payload: string): ScenarioRecord | string {
  let json: { format?: number } | null;
  try {
    json = JSON.parse(payload);
  } catch {
    return "it is not JSON.";
  }
  if ((json?.format ?? 0) > FORMAT)
    return `it is in format ${json?.format}, and this release reads formats up to ${FORMAT}. Upgrade Longrange.`;
  const { data, error } = record.safeParse(json);
  return data ?? `${z.core.toDotPath(error.issues[0].path)}: ${error.issues[0].message}.`;
}
