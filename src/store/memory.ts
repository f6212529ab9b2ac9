import type { SealedRecord } from "./checksum.ts";
import { type Log, PAGE, pageLength } from "./log.ts";
import { LogStore } from "./log-store.ts";

function memoryLog(): Log {
  const records: SealedRecord[] = [];
  return {
    description: "memory",
    // There is no other writer to look for.
    pollMs: 3_600_000,
    async insert(record) {
      const isNext = record.revision === records.length + 1;
      if (isNext) records.push(record);
      return isNext;
    },
    checksumAt: async (revision) => records[revision - 1]?.checksum,
    async page(after) {
      const next = records.slice(after, after + PAGE.records);
      next.length = pageLength(next.map(({ payload }) => Buffer.byteLength(payload)));
      return { records: next, reached: records.length };
    },
    ping: async () => {},
    close: async () => {},
  };
}

/** A log that lasts as long as the object does. */
export class MemoryStore extends LogStore {
  constructor() {
    super(memoryLog(), 0);
  }

  /** There is nothing to release, and a second service may be started on the same records. */
  override async close(): Promise<void> {}
}
