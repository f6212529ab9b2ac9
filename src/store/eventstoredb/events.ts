import { randomUUID } from "node:crypto";
import type { EventData, RecordedEvent } from "@eventstore/db-client";
import { z } from "zod";
import { LAYOUT } from "../log.ts";

const RECORD_TYPE = "LongrangeRecord";

/** Half of the 1 MiB that a server takes in one append by default. */
export const PART_BYTES = 512 * 1024;

const envelope = z.object({
  layout: z.int(),
  checksum: z.string().default(""),
  /** How many events of a side stream hold the payload; 0 if this event holds it. */
  parts: z.int().nonnegative().default(0),
});

type Envelope = z.infer<typeof envelope>;

/** Binary, because the client parses JSON events and would not give back the same text. */
const binary = (type: string, data: Uint8Array, metadata?: Envelope): EventData => ({
  id: randomUUID(),
  contentType: "application/octet-stream",
  type,
  data,
  metadata,
});

export const recordEvent = (data: Uint8Array, checksum: string, parts: number): EventData =>
  binary(RECORD_TYPE, data, { layout: LAYOUT, checksum, parts });

export const partEvent = (payload: Uint8Array, part: number): EventData =>
  binary("LongrangePart", payload.subarray(part * PART_BYTES, (part + 1) * PART_BYTES));

/** Nothing if another program wrote the event. */
export const envelopeOf = (event: RecordedEvent): Envelope | undefined =>
  event.type === RECORD_TYPE ? envelope.safeParse(event.metadata).data : undefined;

export const dataOf = ({ data }: RecordedEvent): Uint8Array =>
  data instanceof Uint8Array ? data : new Uint8Array();

/** Named for its content, so that rival writers never share one and a retry resumes its own. */
export const partsStream = (stream: string, revision: number, checksum: string): string =>
  `${stream}.parts-${revision}-${checksum}`;
