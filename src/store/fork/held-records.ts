import { promisify } from "node:util";
import { deflateRaw, inflateRawSync } from "node:zlib";
import type { SealedRecord } from "../event-store.ts";

/** Payloads are compressed, on another thread, once they come to this many characters. */
const BLOCK = 1_000_000;

const compress = promisify(deflateRaw);

/**
 * The records of one log that this instance has read or written, from the first on. The checksums
 * show whether the store still has them, and the payloads are what is rescued if it has not.
 */
export class HeldRecords {
  private readonly checksums: string[] = [];
  private readonly blocks: Promise<Buffer>[] = [];
  private newest: string[] = [];
  private newestLength = 0;
  private readonly keepsPayloads: boolean;
  private readonly onGrowth: (newest: SealedRecord) => void;

  constructor(keepsPayloads: boolean, onGrowth: (newest: SealedRecord) => void) {
    this.keepsPayloads = keepsPayloads;
    this.onGrowth = onGrowth;
  }

  get revision(): number {
    return this.checksums.length;
  }

  checksumAt(revision: number): string | undefined {
    return this.checksums[revision - 1];
  }

  /** Takes the records that come next. It is false if one contradicts a record that is held. */
  add(records: readonly SealedRecord[]): boolean {
    let added: SealedRecord | undefined;
    for (const record of records) {
      if (record.revision === this.revision + 1) {
        added = record;
        this.checksums.push(record.checksum);
        if (this.keepsPayloads) this.keep(record.payload);
      } else if (record.checksum !== (this.checksumAt(record.revision) ?? record.checksum)) {
        return false;
      }
    }
    if (added) this.onGrowth(added);
    return true;
  }

  /** As `EventLog.read`, of what is held when it is called. */
  async *read(afterRevision: number): AsyncIterable<readonly SealedRecord[]> {
    let revision = 0;
    for (const block of [...this.blocks, [...this.newest]]) {
      const payloads = Array.isArray(block)
        ? block
        : String(inflateRawSync(await block)).split("\n");
      const records = payloads.map((payload) => ({
        checksum: this.checksums[revision],
        revision: ++revision,
        payload,
      }));
      if (revision > afterRevision) yield records.filter((each) => each.revision > afterRevision);
    }
  }

  private keep(payload: string): void {
    // A large payload is a block by itself, so that it is not copied to be joined.
    if (payload.length >= BLOCK && this.newest.length > 0) this.closeBlock();
    this.newest.push(payload);
    this.newestLength += payload.length;
    if (this.newestLength >= BLOCK) this.closeBlock();
  }

  private closeBlock(): void {
    // No payload holds a line feed.
    this.blocks.push(compress(this.newest.join("\n"), { level: 1, chunkSize: BLOCK / 4 }));
    this.newest = [];
    this.newestLength = 0;
  }
}
