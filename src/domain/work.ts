/**
 * A long computation that can be paused wherever it yields. The domain has no clock, so it offers
 * pauses often and lets the caller decide which to take.
 */
export type Work<Result> = Generator<void, Result, void>;

/** Runs work to its end without pausing. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
