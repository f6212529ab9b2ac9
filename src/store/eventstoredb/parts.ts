import { jsonEvent } from "@eventstore/db-client";
import { z } from "zod";
import type { SealedRecord } from "../event-store.ts";
import { dataOf, PART_BYTES, partEvent } from "./events.ts";
import type { Streams } from "./streams.ts";

const BEGUN = "LongrangePartsBegun";
const SURVEYED = "LongrangePartsSurveyed";

const upload = z.object({ revision: z.int().positive(), checksum: z.string().regex(/^\w+$/) });
type Upload = z.infer<typeof upload>;

/**
 * The side streams that hold a log's large payloads. No reader looks at one until a record names
 * it. Each is noted in `NAME.uploads` before it is begun, so that any instance can clear it away.
 */
export class Parts {
  private readonly streams: Streams;
  private readonly prefix: string;
  private readonly uploads: string;
  private nextNote = 0;
  private isSurveyed = false;
  /** By the names of their streams: the uploads whose revision was still free when last seen. */
  private readonly undecided = new Map<string, Upload>();

  constructor(streams: Streams, stream: string) {
    this.streams = streams;
    this.prefix = `${stream}.parts-`;
    this.uploads = `${stream}.uploads`;
  }

  /** Returns the count of parts. */
  async write({ revision, checksum }: SealedRecord, bytes: Buffer): Promise<number> {
    const stream = this.streamOf({ revision, checksum });
    await this.note(BEGUN, { revision, checksum });
    const parts = Math.ceil(bytes.length / PART_BYTES);
    for (let part = 0; part < parts; part++) {
      // If the place is taken, an earlier try put these same bytes there.
      await this.streams.append(stream, part, [partEvent(stream, bytes, part)]);
    }
    return parts;
  }

  async read(record: Upload, parts: number): Promise<Buffer> {
    const events = await this.streams.read(this.streamOf(record), { maxCount: parts });
    return Buffer.concat(events.map(dataOf));
  }

  /**
   * Deletes the parts of records whose revision another has taken. Until then a writer that seems
   * dead may only be slow.
   */
  async sweep(holderOf: (revision: number) => Promise<string | undefined>): Promise<void> {
    await this.readNotes();
    for (const [stream, { revision, checksum }] of this.undecided) {
      const holder = await holderOf(revision);
      if (holder === undefined) continue;
      // An empty checksum is that of an event that cannot be understood, which proves nothing.
      const hasLost = holder !== checksum && holder !== "";
      if (hasLost && (await this.streams.newest(stream))) await this.streams.delete(stream);
      this.undecided.delete(stream);
    }
  }

  /** Has the next sweep look again at an upload, which may have gone on after it was deleted. */
  doubt({ revision, checksum }: Upload): void {
    this.undecided.set(this.streamOf({ revision, checksum }), { revision, checksum });
  }

  /** Notes the streams that release 0.1 began, which noted none. It is done once for a store. */
  async survey(): Promise<void> {
    await this.readNotes();
    if (this.isSurveyed) return;
    for (const name of await this.streams.namesFrom(this.prefix)) {
      const [revision, checksum] = name.slice(this.prefix.length).split("-");
      const { data } = upload.safeParse({ revision: Number(revision), checksum });
      if (data) await this.note(BEGUN, data);
    }
    await this.note(SURVEYED, {});
  }

  private async readNotes(): Promise<void> {
    const notes = await this.streams.read(this.uploads, { fromRevision: BigInt(this.nextNote) });
    for (const { type, data, revision } of notes) {
      const begun = type === BEGUN ? upload.safeParse(data).data : undefined;
      if (begun) this.doubt(begun);
      this.isSurveyed ||= type === SURVEYED;
      this.nextNote = Number(revision) + 1;
    }
  }

  private async note(type: string, data: Record<string, unknown>): Promise<void> {
    await this.streams.append(this.uploads, "any", [jsonEvent({ type, data })]);
  }

  /** Named for its content, so that rival writers never share one and a retry resumes its own. */
  private streamOf({ revision, checksum }: Upload): string {
    return `${this.prefix}${revision}-${checksum}`;
  }
}
