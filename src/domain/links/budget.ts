// The bound on every search, so that a hard link set ends as undecided and never hangs.
import type { Work } from "../work.ts";

class OutOfBudget extends Error {}

const STEPS_BETWEEN_PAUSES = 5000;

/** A count of steps that a search may still take. It is never time, so results repeat. */
export class Budget {
  private left: number;
  private sincePause = 0;

  constructor(steps: number) {
    this.left = steps;
  }

  spend(steps: number): void {
    this.left -= steps;
    this.sincePause += steps;
    if (this.left < 0) throw new OutOfBudget();
  }

  /** True once in every few thousand steps, when the search should offer a pause. */
  isPauseDue(): boolean {
    if (this.sincePause < STEPS_BETWEEN_PAUSES) return false;
    this.sincePause = 0;
    return true;
  }
}

/** The answer of a search that ran out of steps. It is neither a yes nor a no. */
export const UNDECIDED: unique symbol = Symbol("undecided");
export type Undecided = typeof UNDECIDED;

/** For a `catch` clause: passes on every error but the end of a budget. */
export function undecided(error: unknown): Undecided {
  if (error instanceof OutOfBudget) return UNDECIDED;
  throw error;
}

export function* withinBudget<Result>(search: Work<Result>): Work<Result | Undecided> {
  try {
    return yield* search;
  } catch (error) {
    return undecided(error);
  }
}
