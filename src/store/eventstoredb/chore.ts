const RETRY_MS = 1000;

/** Work that no command waits for. It runs one at a time, and is tried again until it succeeds. */
export class Chore {
  /** Why the last run failed, if it did. */
  trouble: string | undefined;
  private readonly work: () => Promise<void>;
  private readonly failure: string;
  private last: Promise<void> = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  private dueAt = Infinity;
  private failures = 0;
  private isEnded = false;

  /** `failure` is a sentence that says what is left undone when the work throws. */
  constructor(failure: string, work: () => Promise<void>) {
    this.failure = failure;
    this.work = work;
  }

  runWithin(ms: number): void {
    const dueAt = performance.now() + ms;
    if (this.isEnded || dueAt >= this.dueAt) return;
    clearTimeout(this.timer);
    this.dueAt = dueAt;
    this.timer = setTimeout(() => this.run(), ms).unref();
  }

  /** It never rejects. */
  run(): Promise<void> {
    clearTimeout(this.timer);
    this.last = this.last.then(async () => {
      this.dueAt = Infinity;
      try {
        await this.work();
        this.trouble = undefined;
        this.failures = 0;
      } catch (error) {
        this.trouble = `${this.failure} ${(error as Error).message}`;
        this.runWithin(RETRY_MS * Math.min(++this.failures, 30));
      }
    });
    return this.last;
  }

  /** Finishes what is due, unless it is failing: the next start takes that up. */
  async end(): Promise<void> {
    this.isEnded = true;
    clearTimeout(this.timer);
    const isDue = this.dueAt < Infinity;
    await this.last;
    if (isDue && !this.trouble) await this.run();
  }
}
