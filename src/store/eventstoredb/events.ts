import { createHash } from "node:crypto";
import type { EventData, RecordedEvent } from "@eventstore/db-client";
import { z } from "zod";
import type { SealedRecord } from "../event-store.ts";
import { LAYOUT } from "../log.ts";

const RECORD_TYPE = "LongrangeRecord";

/** Half of the 1 MiB that a server before 25.1 takes in one append by default. */
export const PART_BYTES = 512 * 1024;

const envelope = z.object({
  layout: z.int(),
  checksum: z.string().default(""),
  /** How many events of a side stream hold the payload; 0 if this event holds it. */
  parts: z.int().nonnegative().default(0),
  /** The writer is one that notes each parts stream before it begins it. */
  noted: z.boolean().default(false),
});

type Envelope = z.infer<typeof envelope>;

/** A UUID of version 8 that is the same for the same names, so that the server knows a repeat. */
export function idOf(...names: (string | number)[]): string {
  const hex = createHash("sha256").update(names.join("\n")).digest("hex");
  return hex.replace(/^(.{8})(.{4})(.{3})(.{3})(.{12}).*/, "$1-$2-8$3-8$4-$5");
}

/** Binary, because the client parses JSON events and would not give back the same text. */
const binary = (id: string, type: string, data: Uint8Array, metadata?: Envelope): EventData => ({
  id,
  contentType: "application/octet-stream",
  type,
  data,
  metadata,
});

export const recordEvent = (
  stream: string,
  { checksum }: SealedRecord,
  data: Uint8Array,
  parts: number,
): EventData =>
  binary(idOf(stream, checksum), RECORD_TYPE, data, {
    layout: LAYOUT,
    checksum,
    parts,
    noted: true,
  });

export const partEvent = (stream: string, payload: Uint8Array, part: number): EventData =>
  binary(
    idOf(stream, part),
    "LongrangePart",
    payload.subarray(part * PART_BYTES, (part + 1) * PART_BYTES),
  );

/** Nothing if another program wrote the event. */
export const envelopeOf = (event: RecordedEvent): Envelope | undefined =>
  event.type === RECORD_TYPE ? envelope.safeParse(event.metadata).data : undefined;

export const dataOf = ({ data }: RecordedEvent): Uint8Array =>
  data instanceof Uint8Array ? data : new Uint8Array();
