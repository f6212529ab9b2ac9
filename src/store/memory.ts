import type { SealedRecord } from "./event-store.ts";
import { type Database, type Log, PAGE, pageLength } from "./log.ts";
import { LogStore } from "./log-store.ts";
import { withDefaults } from "./options.ts";

function memoryLog(): Log {
  const records: SealedRecord[] = [];
  return {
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
      return { follows: records[after - 1]?.checksum, records: next, reached: records.length };
    },
  };
}

const memoryDatabase = (): Database => ({
  description: "memory",
  isPrivate: true,
  plan: memoryLog(),
  scenarios: memoryLog(),
  ping: async () => [],
  close: async () => {},
});

/** A store that lasts as long as the object does. */
export class MemoryStore extends LogStore {
  constructor() {
    super(memoryDatabase(), withDefaults({}));
  }

  /** There is nothing to release, and a second service may be started on the same records. */
  override async close(): Promise<void> {}
}
