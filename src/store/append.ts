import { setTimeout as sleep } from "node:timers/promises";
import { type SealedRecord, StoreUnavailable } from "./event-store.ts";
import { type Log, ReplyLost } from "./log.ts";

/** With `gap`, the record neither follows the last one nor has a rival. */
type Outcome = "appended" | "conflict" | "gap";

const RETRY_MS = 100;

/**
 * Sends the record again instead of only looking for it: the first copy may still be on its way,
 * and only once the revision is taken can it no longer land.
 */
async function settle(
  attempt: () => Promise<Outcome>,
  revision: number,
  lost: ReplyLost,
  settleMs: number,
): Promise<Outcome> {
  const deadline = performance.now() + settleMs;
  do {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof ReplyLost || error instanceof StoreUnavailable)) throw error;
    }
    await sleep(RETRY_MS);
  } while (performance.now() < deadline);
  throw new StoreUnavailable(
    `The outcome is unknown: revision ${revision} may or may not have been stored. ${lost.message}`,
  );
}

/** `settleMs` is how long to keep trying to learn the outcome if the reply is lost. */
export function append(
  log: Log,
  record: SealedRecord,
  follows: string | undefined,
  settleMs: number,
): Promise<Outcome> {
  async function attempt(): Promise<Outcome> {
    if (await log.insert(record, follows)) return "appended";
    const holder = await log.checksumAt(record.revision);
    if (holder === undefined) return "gap";
    return holder === record.checksum ? "appended" : "conflict";
  }
  return attempt().catch((error: unknown) => {
    if (error instanceof ReplyLost) return settle(attempt, record.revision, error, settleMs);
    throw error;
  });
}
