import type { Work } from "../../domain/work.ts";
import type { Turns } from "./turns.ts";

/** How long one operation may hold the event loop before the others get their turn. */
const SLICE_MS = 2;

/**
 * Gives one operation a slice of its actor's turn. GraphQL works on all the fields and items that it
 * can at once, so they all ask here, and those that come too late in a slice wait.
 */
export class Pacer {
  private readonly waiting: (() => void)[] = [];
  private sliceEnd: number | undefined;
  private readonly holds = new Set<() => void>();
  private readonly turns: Turns;
  private readonly actor: string;

  constructor(turns: Turns, actor: string) {
    this.turns = turns;
    this.actor = actor;
  }

  /** Whether work must `wait` before it goes on. */
  get mustWait(): boolean {
    if (this.holds.size > 0) return true;
    return this.openSlice() < performance.now();
  }

  wait(): Promise<void> {
    this.openSlice();
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  /** Nothing goes on until the function that it returns is called, if it ever is. */
  hold(): () => void {
    const release = (): void => {
      if (this.holds.delete(release)) this.openSlice();
    };
    this.holds.add(release);
    return release;
  }

  /** Runs work in the operation's slices, and tells how many milliseconds it took of each. */
  async run<Result>(work: Work<Result>, took: (ms: number) => void): Promise<Result> {
    for (;;) {
      if (this.mustWait) await this.wait();
      const start = performance.now();
      let step = work.next();
      while (!step.done && !this.mustWait) step = work.next();
      took(performance.now() - start);
      if (step.done) return step.value;
    }
  }

  private openSlice(): number {
    if (this.sliceEnd === undefined) {
      this.sliceEnd = this.turns.isOver(this.actor) ? -Infinity : performance.now() + SLICE_MS;
      this.turns.later(this.actor, () => this.resume());
    }
    return this.sliceEnd;
  }

  /** The newest goes first. That finishes an item before the next is begun, so few ever wait. */
  private async resume(): Promise<void> {
    this.sliceEnd = undefined;
    while (this.waiting.length > 0 && !this.mustWait) await this.waiting.pop()?.();
  }
}
