/** How long all of one actor's operations may hold the event loop before the others get their turn. */
const TURN_MS = 10;

interface Turn {
  /** Undefined until the actor does something in this round of the event loop. */
  end: number | undefined;
  readonly line: (() => void)[];
}

/** Shares the thread between actors, so that a thousand requests get no more of it than a few. */
export class Turns {
  private readonly byActor = new Map<string, Turn>();

  isOver(actor: string): boolean {
    return this.begin(actor).end < performance.now();
  }

  /** Calls `resume` in a later round, after those that the actor has waiting. */
  later(actor: string, resume: () => void): void {
    const { line } = this.begin(actor);
    line.push(resume);
    // Each has an immediate of its own, so that what it sets off is done before the next is let go.
    const step = (): void => {
      if (this.isOver(actor)) setImmediate(step);
      else line.shift()?.();
    };
    setImmediate(step);
  }

  private begin(actor: string): Turn & { end: number } {
    const turn = this.byActor.get(actor) ?? { end: undefined, line: [] };
    if (turn.end === undefined) {
      turn.end = performance.now() + TURN_MS;
      this.byActor.set(actor, turn);
      setImmediate(() => {
        turn.end = undefined;
        if (turn.line.length === 0) this.byActor.delete(actor);
      });
    }
    return turn as Turn & { end: number };
  }
}
