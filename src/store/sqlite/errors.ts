import { setTimeout as sleep } from "node:timers/promises";
import { StoreUnavailable } from "../event-store.ts";

const BUSY_RETRY_MS = 5;

/** SQLite's result code, or Node's for a file operation. */
export const codeOf = (error: unknown): string =>
  error instanceof Error && "code" in error ? String(error.code) : "";

const isBusy = (error: unknown): boolean => codeOf(error).startsWith("SQLITE_BUSY");

export const notAStore = (path: string): StoreUnavailable =>
  new StoreUnavailable(`The file ${path} is not a Longrange store.`);

export function unavailable(path: string, error: unknown): StoreUnavailable {
  if (error instanceof StoreUnavailable) return error;
  const code = codeOf(error);
  if (code === "SQLITE_NOTADB") return notAStore(path);
  let reason = error instanceof Error ? error.message : String(error);
  if (code === "SQLITE_FULL" || code === "ENOSPC") reason = "the disk is full";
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
