import { createHash } from "node:crypto";
import { z } from "zod";
import type { Work } from "../domain/work.ts";
import { readSubmission } from "../formats/read-file.ts";
import { command, type Decision, isRefusal, refuse, refuseAll } from "./shared/command.ts";
import * as field from "./shared/fields.ts";
import { decideSubmission } from "./submission/decide.ts";

/** Node's decoder skips what it does not understand, which would lose part of a file in silence. */
function fromBase64(text: string): Uint8Array | undefined {
  const packed = text.replace(/\s/g, "").replace(/={1,2}$/, "");
  return /[^\w+/-]/.test(packed) || packed.length % 4 === 1
    ? undefined
    : Buffer.from(packed, "base64");
}

/**
 * Imports a file of any known format as one revision. It is a fact, and may bring link sets that
 * cannot be scheduled. A proposal that the plan already has is revised.
 */
export const importFile = command({
  input: z.object({
    name: field.text.min(1),
    text: z.string().optional(),
    base64: z.string().optional(),
    useSpikeWindows: z.boolean().default(false),
  }),

  *decide(plan, { name, text, base64, useSpikeWindows }): Work<Decision> {
    const given = base64 === undefined ? "text" : "base64";
    if ((text === undefined) === (base64 === undefined)) {
      return refuse("INVALID_INPUT", "Give the file either as text or as base64.", given);
    }
    const content = base64 === undefined ? text : fromBase64(base64);
    if (content === undefined) return refuse("INVALID_INPUT", "This is not base64.", given);
    yield;

    const read = yield* readSubmission({ name, content }, { useSpikeWindows });
    if (!read.ok) return refuseAll(read.errors, given);
    const decision = yield* decideSubmission(plan, read.value, given);
    if (isRefusal(decision) || decision.events.length === 0) return decision;
    const sha256 = createHash("sha256").update(content).digest("hex");
    return { ...decision, sources: [{ name, sha256 }] };
  },
});
