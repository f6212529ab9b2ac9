import type { Work } from "../work.ts";

class OutOfBudget extends Error {}

/** A count of steps that a search may still take. It is never time, so results repeat. */
export class Budget {
  private left: number;

  constructor(steps: number) {
    this.left = steps;
  }

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0) throw new OutOfBudget();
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

export function withinBudget<Result>(search: () => Result): Result | Undecided {
  try {
    return search();
  } catch (error) {
    return undecided(error);
  }
}

export function* workWithinBudget<Result>(search: Work<Result>): Work<Result | Undecided> {
  try {
    return yield* search;
  } catch (error) {
    return undecided(error);
  }
}
