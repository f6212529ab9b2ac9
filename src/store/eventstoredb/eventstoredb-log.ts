import { BACKWARDS, END, type RecordedEvent } from "@eventstore/db-client";
import type { SealedRecord } from "../checksum.ts";
import { StoreUnavailable } from "../event-store.ts";
import { type Log, PAGE, type Page, ReplyLost } from "../log.ts";
import type { ServerUrl } from "../server-url.ts";
import { dataOf, envelopeOf, PART_BYTES, partEvent, partsStream, recordEvent } from "./events.ts";
import type { Streams } from "./streams.ts";

const revisionOf = (event: RecordedEvent | undefined): number =>
  event ? Number(event.revision) + 1 : 0;

/** Revision n is event n − 1 of the plan's stream. */
export class EventStoreDbLog implements Log {
  readonly description: string;
  readonly pollMs = 1000;
  private readonly streams: Streams;
  private readonly stream: string;

  constructor(streams: Streams, url: ServerUrl) {
    this.description = url.description;
    this.streams = streams;
    this.stream = url.name;
  }

  async insert(record: SealedRecord): Promise<boolean> {
    const { revision, checksum } = record;
    // gRPC does not say whether a failed call was sent. A read that fails shows a server to be
    // down while it is still certain that nothing was written.
    if (revisionOf(await this.newest()) >= revision) return false;
    const bytes = Buffer.from(record.payload);
    const event =
      bytes.length <= PART_BYTES
        ? recordEvent(bytes, checksum, 0)
        : recordEvent(new Uint8Array(), checksum, await this.writeParts(record, bytes));
    return this.streams.append(this.stream, revision - 1, event);
  }

  async checksumAt(revision: number): Promise<string | undefined> {
    const options = { fromRevision: BigInt(revision - 1), maxCount: 1 };
    const [event] = await this.streams.read(this.stream, options);
    return revisionOf(event) === revision ? (envelopeOf(event)?.checksum ?? "") : undefined;
  }

  async page(afterRevision: number): Promise<Page> {
    const options = { fromRevision: BigInt(afterRevision), maxCount: PAGE.records };
    const records: SealedRecord[] = [];
    let size = 0;
    for (const event of await this.streams.read(this.stream, options, PAGE.bytes)) {
      const record = await this.recordOf(event);
      records.push(record);
      size += record.payload.length;
      if (size >= PAGE.bytes) break;
    }
    // A stream loses events only from its start, which leaves a gap before those that remain.
    return { records, reached: 0 };
  }

  watch(afterRevision: number, ring: () => void, signal: AbortSignal): Promise<void> {
    return this.streams.subscribe(this.stream, afterRevision, ring, signal);
  }

  async ping(): Promise<void> {
    await this.newest();
  }

  async close(): Promise<void> {
    this.streams.close();
  }

  async newest(): Promise<RecordedEvent | undefined> {
    const options = { direction: BACKWARDS, fromRevision: END, maxCount: 1 } as const;
    return (await this.streams.read(this.stream, options))[0];
  }

  /** No reader looks at the parts until an event in the plan's stream names them. */
  private async writeParts({ revision, checksum }: SealedRecord, bytes: Buffer): Promise<number> {
    const stream = partsStream(this.stream, revision, checksum);
    const parts = Math.ceil(bytes.length / PART_BYTES);
    try {
      for (let part = 0; part < parts; part++) {
        // If the place is taken, an earlier try put these same bytes there.
        await this.streams.append(stream, part, partEvent(bytes, part));
      }
    } catch (error) {
      throw error instanceof ReplyLost ? new StoreUnavailable(error.message) : error;
    }
    return parts;
  }

  /** Another program's event, or one that has lost parts, comes out failing its checksum. */
  private async recordOf(event: RecordedEvent): Promise<SealedRecord> {
    const revision = revisionOf(event);
    const { checksum, parts } = envelopeOf(event) ?? { checksum: "", parts: 0 };
    const holders =
      parts === 0
        ? [event]
        : await this.streams.read(partsStream(this.stream, revision, checksum), {
            maxCount: parts,
          });
    return { revision, checksum, payload: Buffer.concat(holders.map(dataOf)).toString() };
  }
}
