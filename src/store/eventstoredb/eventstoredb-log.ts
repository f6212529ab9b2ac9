import type { RecordedEvent } from "@eventstore/db-client";
import type { SealedRecord } from "../event-store.ts";
import { certain, type Log, PAGE, type Page } from "../log.ts";
import { dataOf, envelopeOf, PART_BYTES, recordEvent } from "./events.ts";
import { Parts } from "./parts.ts";
import type { Streams } from "./streams.ts";

const revisionOf = (event: RecordedEvent | undefined): number =>
  event ? Number(event.revision) + 1 : 0;

const checksumIn = (event: RecordedEvent): string => envelopeOf(event)?.checksum ?? "";

/** No stream is this long. */
const FAR_BEYOND = Number.MAX_SAFE_INTEGER;

/** Revision n is event n − 1 of a stream. */
export class EventStoreDbLog implements Log {
  readonly pollMs = 1000;
  readonly parts: Parts;
  /** Called when this instance has appended, or has seen that another has. */
  onGrowth: (by: "self" | "other") => void = () => {};
  private readonly streams: Streams;
  private readonly stream: string;
  private newestSeen = 0;

  constructor(streams: Streams, stream: string) {
    this.streams = streams;
    this.stream = stream;
    this.parts = new Parts(streams, stream);
  }

  async insert(record: SealedRecord, follows: string | undefined): Promise<boolean> {
    if (!(await this.isNext(record, follows))) return false;
    const bytes = Buffer.from(record.payload);
    if (bytes.length <= PART_BYTES) return this.commit(record, bytes, 0);
    try {
      const parts = await this.parts.write(record, bytes).catch(async (error: unknown) => {
        // Once a rival has the revision, another instance may delete the parts under this one.
        if (await this.isNext(record, follows)) throw certain(error);
      });
      if (!parts || !(await this.isNext(record, follows))) return false;
      return await this.commit(record, new Uint8Array(), parts);
    } finally {
      this.parts.doubt(record);
      this.onGrowth("other");
    }
  }

  /** The server checks the right to append before it finds that this one is out of place. */
  async tryWriting(): Promise<void> {
    await this.streams.append(this.stream, FAR_BEYOND, []).catch((error: unknown) => {
      throw certain(error);
    });
  }

  async checksumAt(revision: number): Promise<string | undefined> {
    const options = { fromRevision: BigInt(revision - 1), maxCount: 1 };
    const [event] = await this.streams.read(this.stream, options);
    return revisionOf(event) === revision ? checksumIn(event) : undefined;
  }

  async page(afterRevision: number): Promise<Page> {
    const from = Math.max(afterRevision - 1, 0);
    const options = { fromRevision: BigInt(from), maxCount: PAGE.records + afterRevision - from };
    const records: SealedRecord[] = [];
    let follows: string | undefined;
    let size = 0;
    for (const event of await this.streams.read(this.stream, options, PAGE.bytes + PART_BYTES)) {
      if (revisionOf(event) === afterRevision) {
        follows = checksumIn(event);
        continue;
      }
      const record = await this.recordOf(event);
      records.push(record);
      size += Buffer.byteLength(record.payload);
      if (size >= PAGE.bytes) break;
    }
    this.see(records.at(-1)?.revision ?? 0, "other");
    // A stream loses events only from its start, which leaves a gap before those that remain.
    return { follows, records, reached: 0 };
  }

  watch(afterRevision: number, ring: () => void, signal: AbortSignal): Promise<void> {
    return this.streams.subscribe(this.stream, afterRevision, ring, signal);
  }

  /**
   * The server compares only event numbers, so the checksum is compared here. And gRPC does not say
   * whether a failed call was sent: a read that fails shows a server to be down while it is still
   * certain that nothing was written.
   */
  private async isNext({ revision }: SealedRecord, follows: string | undefined): Promise<boolean> {
    const newest = await this.streams.newest(this.stream);
    // After a lost reply, this is the first sight of the writer's own record.
    this.see(revisionOf(newest), "self");
    if (revisionOf(newest) !== revision - 1) return false;
    return !newest || follows === undefined || checksumIn(newest) === follows;
  }

  private async commit(record: SealedRecord, data: Uint8Array, parts: number): Promise<boolean> {
    const event = recordEvent(this.stream, record, data, parts);
    const isWritten = await this.streams.append(this.stream, record.revision - 1, [event]);
    if (isWritten) this.see(record.revision, "self");
    return isWritten;
  }

  private see(revision: number, by: "self" | "other"): void {
    if (revision <= this.newestSeen) return;
    this.newestSeen = revision;
    this.onGrowth(by);
  }

  /** Another program's event, or one that has lost parts, comes out failing its checksum. */
  private async recordOf(event: RecordedEvent): Promise<SealedRecord> {
    const revision = revisionOf(event);
    const { checksum, parts } = envelopeOf(event) ?? { checksum: "", parts: 0 };
    const bytes =
      parts === 0
        ? Buffer.from(dataOf(event))
        : await this.parts.read({ revision, checksum }, parts);
    return { revision, checksum, payload: bytes.toString() };
  }
}
