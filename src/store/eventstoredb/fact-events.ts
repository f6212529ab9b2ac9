import type { EventData } from "@eventstore/db-client";
import { z } from "zod";
import type { SealedRecord } from "../event-store.ts";
import { idOf } from "./events.ts";

/** With its metadata, a fact of this size still fits in an append of 1 MiB. */
const MOST_FACT_BYTES = 1_000_000;

/** All that the store assumes of a record of the plan. Facts are passed on as they were stored. */
const command = z.object({
  format: z.int(),
  at: z.int().min(0).max(8.64e15),
  command: z.string(),
  actor: z.string(),
  reason: z.string().optional(),
  events: z.array(z.looseObject({ type: z.string().min(1) })),
});

/** Where in the plan's log a fact comes from. */
export const factPlace = z.object({
  revision: z.int().positive(),
  checksum: z.string(),
  /** Counts the revision's facts from 0. */
  index: z.int().nonnegative(),
  count: z.int().positive(),
});

export interface Fact {
  readonly event: EventData;
  readonly bytes: number;
}

function commandIn(payload: string): z.infer<typeof command> | undefined {
  try {
    return command.parse(JSON.parse(payload));
  } catch {
    return undefined;
  }
}

/** A record's facts from an index on. Every instance makes the same events, ids included. */
export function* factsOf(stream: string, record: SealedRecord, from: number): Iterable<Fact> {
  const { revision, checksum } = record;
  const found = commandIn(record.payload);
  if (!found) return;
  const { events, at, ...header } = found;
  const shared = {
    $correlationId: idOf(stream, checksum),
    revision,
    checksum,
    ...header,
    at: new Date(at).toISOString(),
    count: events.length,
  };
  const overhead = Buffer.byteLength(JSON.stringify(shared)) + 200;
  for (let index = from; index < events.length; index++) {
    const { type } = events[index];
    const size = Buffer.byteLength(JSON.stringify(events[index]));
    const fits = size <= MOST_FACT_BYTES;
    const event: EventData = {
      id: idOf(stream, checksum, index),
      contentType: "application/json",
      type,
      data: fits ? events[index] : { type },
      metadata: { ...shared, index, ...(!fits && { bodyOmitted: true }) },
    };
    yield { event, bytes: overhead + (fits ? size : 0) };
  }
}
