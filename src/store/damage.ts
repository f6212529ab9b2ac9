import { checksumOf } from "./checksum.ts";
import { DamagedRecord, type LogName, type SealedRecord } from "./event-store.ts";
import type { Page } from "./log.ts";

export interface CheckedPage {
  readonly sound: readonly SealedRecord[];
  /** What is wrong with the record after those. */
  readonly damage?: DamagedRecord;
}

export function checkPage(
  log: LogName,
  { records, reached }: Page,
  afterRevision: number,
): CheckedPage {
  const damagedAt = (index: number, cause: string): CheckedPage => ({
    sound: records.slice(0, index),
    damage: new DamagedRecord(afterRevision + index + 1, cause, log),
  });
  for (const [index, record] of records.entries()) {
    if (record.revision !== afterRevision + index + 1) return damagedAt(index, "it is missing.");
    if (record.checksum !== checksumOf(record)) {
      return damagedAt(index, "it does not match its checksum.");
    }
  }
  const isCutShort = records.length === 0 && reached > afterRevision;
  return isCutShort ? damagedAt(0, "it is missing.") : { sound: records };
}
