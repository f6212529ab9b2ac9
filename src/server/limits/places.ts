/** Lets each actor run a few things at once. The rest of that actor's wait in order. */
export class Places {
  private readonly each: number;
  /** For each actor, those that hold a place and then those that wait. */
  private readonly lines = new Map<string, (() => void)[]>();

  constructor(each: number) {
    this.each = each;
  }

  /** Joins an actor's line. Call `leave` in any case; it does nothing the second time. */
  join(actor: string): { taken: Promise<void>; leave(): void } {
    const line = this.lines.get(actor) ?? [];
    this.lines.set(actor, line);
    let enter = (): void => {};
    const taken = new Promise<void>((resolve) => {
      enter = resolve;
    });
    if (line.push(enter) <= this.each) enter();

    const leave = (): void => {
      const index = line.indexOf(enter);
      if (index < 0) return;
      line.splice(index, 1);
      line[this.each - 1]?.();
      if (line.length === 0) this.lines.delete(actor);
    };
    return { taken, leave };
  }
}
