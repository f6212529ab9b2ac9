import crypto from "node:crypto";
import type { SealedRecord, StoredRecord } from "./event-store.ts";

const SHORT_TEXT = 10_000;

/** The form of every checksum: the first 32 hexadecimal digits of the SHA-256 of two texts, joined. */
export function digestOf(start: string, rest: string): string {
  // `hash`, which came with Node 20.12, is the faster. But joining copies the text.
  const short = rest.length < SHORT_TEXT ? crypto.hash?.("sha256", start + rest) : undefined;
  const hex = short ?? crypto.createHash("sha256").update(start).update(rest).digest("hex");
  return hex.slice(0, 32);
}

/** Covers the revision too, so that a record moved to another place is noticed. */
export const checksumOf = ({ revision, payload }: StoredRecord): string =>
  digestOf(`${revision}\n`, payload);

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
