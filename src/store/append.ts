import { setTimeout as sleep } from "node:timers/promises";
import type { SealedRecord } from "./checksum.ts";
import { StoreUnavailable } from "./event-store.ts";
import { type Log, ReplyLost } from "./log.ts";

type Outcome = "appended" | "conflict";

const RETRY_MS = 100;

async function attempt(log: Log, record: SealedRecord): Promise<Outcome | "gap"> {
  if (await log.insert(record)) return "appended";
  const holder = await log.checksumAt(record.revision);
  if (holder === undefined) return "gap";
  return holder === record.checksum ? "appended" : "conflict";
}

/**
 * Sends the record again instead of only looking for it: the first copy may still be on its way,
 * and only once the revision is taken can it no longer land.
 */
async function settle(
  log: Log,
  record: SealedRecord,
  lost: ReplyLost,
  settleMs: number,
): Promise<Outcome> {
  const deadline = performance.now() + settleMs;
  do {
    try {
      const outcome = await attempt(log, record);
      // A replica that lags can show a gap where the record has landed.
      if (outcome !== "gap") return outcome;
    } catch (error) {
      if (!(error instanceof ReplyLost || error instanceof StoreUnavailable)) throw error;
    }
    await sleep(RETRY_MS);
  } while (performance.now() < deadline);
  throw new StoreUnavailable(
    `The outcome is unknown: revision ${record.revision} may or may not have been stored. ${lost.message}`,
  );
}

export async function append(log: Log, record: SealedRecord, settleMs: number): Promise<Outcome> {
  const outcome = await attempt(log, record).catch((error: unknown) => {
    if (error instanceof ReplyLost) return settle(log, record, error, settleMs);
    throw error;
  });
  if (outcome !== "gap") return outcome;
  // Not a conflict: a writer that is ahead of its store would catch up and try again for ever.
  throw new StoreUnavailable(
    `Revision ${record.revision} was refused, as it is not the next one in the store ${log.description}.`,
  );
}
