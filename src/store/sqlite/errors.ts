import { setTimeout as sleep } from "node:timers/promises";
import { StoreUnavailable } from "../event-store.ts";
import { readOnly } from "../log.ts";

const BUSY_RETRY_MS = 5;

/** SQLite's result codes. The low byte of an extended code is its primary code. */
const [BUSY, READONLY, CORRUPT, FULL, NOTADB, IOERR_FSYNC] = [5, 8, 11, 13, 26, 1034];

const extendedCode = (error: unknown): number =>
  error instanceof Error && "errcode" in error ? Number(error.errcode) : 0;

const has = (error: unknown, code: number): boolean => (extendedCode(error) & 0xff) === code;

export const isBusy = (error: unknown): boolean => has(error, BUSY);
/** The driver gives no code with an error that comes while it iterates over rows. */
export const isCorrupt = (error: unknown): boolean =>
  has(error, CORRUPT) || String(error).endsWith("database disk image is malformed");
export const isFailedSync = (error: unknown): boolean => extendedCode(error) === IOERR_FSYNC;

export const notAStore = (path: string): StoreUnavailable =>
  new StoreUnavailable(`The file ${path} is not a Longrange store.`);

export function unavailable(path: string, error: unknown): StoreUnavailable {
  if (error instanceof StoreUnavailable) return error;
  if (has(error, NOTADB)) return notAStore(path);
  if (has(error, READONLY)) return readOnly(path, "it is read-only");
  let reason = error instanceof Error ? error.message : String(error);
  if (has(error, FULL) || reason.startsWith("ENOSPC")) reason = "the disk is full";
  if (isBusy(error)) reason = "another process is keeping it locked";
  return new StoreUnavailable(`The store ${path} is unavailable: ${reason}.`, { cause: error });
}

/** SQLite's own busy time-out sleeps in the calling thread, which would stall every request. */
export async function whenFree<T>(busyMs: number, work: () => T): Promise<T> {
  const deadline = performance.now() + busyMs;
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!isBusy(error) || performance.now() >= deadline) throw error;
    }
    await sleep(BUSY_RETRY_MS);
  }
}
