import { createHash, type Hash } from "node:crypto";
import { checksumOf, isStorable } from "./checksum.ts";
import type { LogName, SealedRecord } from "./event-store.ts";

/** A backup is damaged, or does not belong in the store. */
export class BackupRefused extends Error {
  override readonly name = "BackupRefused";
}

/** Version 2 adds the scenarios' log. A store that has no scenarios is still written as version 1. */
const VERSION = 2;
const HEADER = /^\{"format":"longrange-backup","version":(\d+)[,}]/;
const RECORD = /^\{("log":"scenarios",)?"revision":(\d+),"checksum":"(\w+)","payload":/;

export type Counts = Record<LogName, number>;

interface BackupRecord extends SealedRecord {
  readonly log: LogName;
}

const header = (version: number): string => `{"format":"longrange-backup","version":${version}}`;

/** `whole` has had every record's checksum, so lines from another backup cannot be spliced in. */
function closing({ plan, scenarios }: Counts, whole: Hash): string {
  const more = scenarios > 0 ? `"scenarioRevisions":${scenarios},` : "";
  return `{"revisions":${plan},${more}"checksum":"${whole.digest("hex")}"}`;
}

/** Writes a backup's lines, and counts its records. */
export class BackupWriter {
  readonly counts: Counts = { plan: 0, scenarios: 0 };
  private readonly whole = createHash("sha256");

  header(hasScenarios: boolean): string {
    return `${header(hasScenarios ? VERSION : 1)}\n`;
  }

  /** The payload is set in as it stands, not parsed and printed, so that it keeps its bytes. */
  lines(log: LogName, page: readonly SealedRecord[]): string {
    const start = log === "plan" ? "{" : '{"log":"scenarios",';
    let text = "";
    for (const { revision, checksum, payload } of page) {
      this.whole.update(checksum);
      text += `${start}"revision":${revision},"checksum":"${checksum}","payload":${payload}}\n`;
    }
    this.counts[log] += page.length;
    return text;
  }

  closing(): string {
    return `${closing(this.counts, this.whole)}\n`;
  }
}

const refusal = (line: number, fault: string): BackupRefused =>
  new BackupRefused(`Line ${line} of the backup ${fault}.`);

function checkHeader(text: string): void {
  if (text === header(1) || text === header(VERSION)) return;
  const version = Number(HEADER.exec(text)?.[1]);
  throw version > VERSION
    ? refusal(
        1,
        `gives version ${version}, and this release of Longrange reads up to version ${VERSION}`,
      )
    : refusal(1, "is not the header of a Longrange backup");
}

function recordOn(line: number, text: string, counts: Counts): BackupRecord {
  const match = RECORD.exec(text);
  if (!match || !text.endsWith("}")) throw refusal(line, "is not a whole record");
  const [start, isScenarios, stated, checksum] = match;
  const log = isScenarios ? "scenarios" : "plan";
  const revision = ++counts[log];
  if (stated !== String(revision)) {
    throw refusal(line, `holds revision ${stated}, where revision ${revision} belongs`);
  }
  const record = { log, revision, checksum, payload: text.slice(start.length, -1) } as const;
  if (checksum === checksumOf(record) && isStorable(record.payload)) return record;
  throw refusal(line, "does not match its checksum");
}

/** The backup is known to be whole only once the last record has been taken. */
export async function* backupRecords(lines: AsyncIterable<string>): AsyncIterable<BackupRecord> {
  const whole = createHash("sha256");
  const counts: Counts = { plan: 0, scenarios: 0 };
  let line = 0;
  let isClosed = false;
  for await (const text of lines) {
    line++;
    if (line > 1 && text.trim() === "") continue;
    if (isClosed) throw refusal(line, "comes after the closing line");
    if (line === 1) {
      checkHeader(text.replace(/^\uFEFF/, ""));
    } else if (text.startsWith('{"revisions":')) {
      if (text !== closing(counts, whole))
        throw refusal(line, "does not match the records before it");
      isClosed = true;
    } else {
      const record = recordOn(line, text, counts);
      whole.update(record.checksum);
      yield record;
    }
  }
  if (!isClosed) throw refusal(line + 1, "is missing: the backup was cut off");
}
