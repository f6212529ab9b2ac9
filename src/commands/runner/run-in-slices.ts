import { setImmediate as nextTurn } from "node:timers/promises";
import type { Work } from "../../domain/work.ts";

/** How long work may hold the event loop before whatever is waiting gets its turn. */
const SLICE_MS = 2;

/**
 * Runs work to its end, pausing often enough that reads are not kept waiting. Once the signal has
 * aborted, it rejects at the next pause.
 */
export async function runInSlices<Result>(
  work: Work<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();
    const pauseAt = performance.now() + SLICE_MS;
    do {
      const step = work.next();
      if (step.done) return step.value;
    } while (performance.now() < pauseAt);
    await nextTurn();
  }
}
