import { digestOf } from "./checksum.ts";
import { DamagedRecord } from "./event-store.ts";

/**
 * For each revision, one checksum that vouches for the whole history up to it. A record's payload
 * names the history that it follows, so the record's own checksum is that value. Records of
 * format 1 name none, and their checksums are hashed in one after another.
 */
export class Chain {
  private readonly checksums: string[] = ["0".repeat(32)];
  private hasLinks = false;

  /** What the next record must name. */
  get end(): string {
    return this.checksums[this.checksums.length - 1];
  }

  checksumAt(revision: number): string | undefined {
    return this.checksums[revision];
  }

  /** Throws if a record that names this history, or none, cannot come next. */
  check(revision: number, follows: string | undefined): void {
    if (follows === undefined ? !this.hasLinks : follows === this.end) return;
    throw new DamagedRecord(
      revision,
      "it was written after another history than the one before it.",
    );
  }

  /** `own` is the next record's checksum. */
  add(own: string, follows: string | undefined): void {
    this.hasLinks = follows !== undefined;
    this.checksums.push(this.hasLinks ? own : digestOf(this.end, own));
  }
}
