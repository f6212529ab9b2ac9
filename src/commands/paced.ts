import { setImmediate as nextTurn } from "node:timers/promises";
import type { Work } from "../domain/work.ts";

/** How long work may hold the event loop before whatever is waiting gets its turn. */
const SLICE_MS = 2;

/** Runs work to its end, pausing often enough that reads are not kept waiting. */
export async function paced<Result>(work: Work<Result>): Promise<Result> {
  let pauseAt = performance.now() + SLICE_MS;
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < pauseAt) continue;
    await nextTurn();
    pauseAt = performance.now() + SLICE_MS;
  }
}
