import { createHash, type Hash } from "node:crypto";
import { checksumOf, isStorable, type SealedRecord } from "./checksum.ts";
import type { StoredRecord } from "./event-store.ts";

/** A backup is damaged, or does not belong in the store. */
export class BackupRefused extends Error {
  override readonly name = "BackupRefused";
}

const VERSION = 1;
const HEADER = /^\{"format":"longrange-backup","version":(\d+)[,}]/;
const RECORD = /^\{"revision":(\d+),"checksum":"(\w+)","payload":/;

const header = `{"format":"longrange-backup","version":${VERSION}}`;

/** `whole` has had every record's checksum, so lines from another backup cannot be spliced in. */
const closing = (revisions: number, whole: Hash): string =>
  `{"revisions":${revisions},"checksum":"${whole.digest("hex")}"}`;

/** The payload is set in as it stands, not parsed and printed, so that it keeps its bytes. */
export async function* backupText(
  pages: AsyncIterable<readonly StoredRecord[]>,
): AsyncIterable<string> {
  const whole = createHash("sha256");
  let revisions = 0;
  yield `${header}\n`;
  for await (const page of pages) {
    let text = "";
    for (const record of page) {
      const checksum = checksumOf(record);
      whole.update(checksum);
      text += `{"revision":${record.revision},"checksum":"${checksum}","payload":${record.payload}}\n`;
    }
    revisions += page.length;
    yield text;
  }
  yield `${closing(revisions, whole)}\n`;
}

const refusal = (line: number, fault: string): BackupRefused =>
  new BackupRefused(`Line ${line} of the backup ${fault}.`);

function checkHeader(text: string): void {
  if (text === header) return;
  const version = Number(HEADER.exec(text)?.[1]);
  throw version > VERSION
    ? refusal(1, `gives version ${version}, and this release of Longrange reads version ${VERSION}`)
    : refusal(1, "is not the header of a Longrange backup");
}

function recordOn(line: number, text: string): SealedRecord {
  const match = RECORD.exec(text);
  if (!match || !text.endsWith("}")) throw refusal(line, "is not a whole record");
  const revision = line - 1;
  if (match[1] !== String(revision)) {
    throw refusal(line, `holds revision ${match[1]}, where revision ${revision} belongs`);
  }
  const record = { revision, checksum: match[2], payload: text.slice(match[0].length, -1) };
  if (record.checksum === checksumOf(record) && isStorable(record.payload)) return record;
  throw refusal(line, "does not match its checksum");
}

/** The backup is known to be whole only once the last record has been taken. */
export async function* backupRecords(lines: AsyncIterable<string>): AsyncIterable<SealedRecord> {
  const whole = createHash("sha256");
  let line = 0;
  let isClosed = false;
  for await (const text of lines) {
    line++;
    if (isClosed) throw refusal(line, "comes after the closing line");
    if (line === 1) {
      checkHeader(text);
    } else if (text.startsWith('{"revisions":')) {
      if (text !== closing(line - 2, whole))
        throw refusal(line, "does not match the records before it");
      isClosed = true;
    } else {
      const record = recordOn(line, text);
      whole.update(record.checksum);
      yield record;
    }
  }
  if (!isClosed) throw refusal(line + 1, "is missing: the backup was cut off");
}
