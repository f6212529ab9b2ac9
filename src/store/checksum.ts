import { createHash } from "node:crypto";
import type { StoredRecord } from "./event-store.ts";

export interface SealedRecord extends StoredRecord {
  readonly checksum: string;
}

/** Covers the revision too, so that a record moved to another place is noticed. */
export const checksumOf = ({ revision, payload }: StoredRecord): string =>
  createHash("sha256").update(`${revision}\n`).update(payload).digest("hex").slice(0, 32);

/** A backup holds a record on one line, PostgreSQL no NUL, and UTF-8 no half of a surrogate pair. */
export const isStorable = (payload: string): boolean =>
  payload.isWellFormed() && !["\0", "\n", "\r"].some((mark) => payload.includes(mark));

export function seal(record: StoredRecord): SealedRecord {
  const { revision, payload } = record;
  if (!Number.isSafeInteger(revision) || revision < 1) {
    throw new RangeError(`A revision is a whole number from 1 up, and ${revision} is not.`);
  }
  if (!isStorable(payload)) {
    throw new RangeError(`The payload of revision ${revision} is not one line of Unicode text.`);
  }
  return { revision, payload, checksum: checksumOf(record) };
}
