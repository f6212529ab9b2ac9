/** Runs jobs one at a time, in the order in which they came. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve();
  private jobs = 0;

  get isIdle(): boolean {
    return this.jobs === 0;
  }

  run<Result>(job: () => Result | Promise<Result>): Promise<Result> {
    this.jobs++;
    const result = this.last.then(job).finally(() => this.jobs--);
    this.last = result.catch(() => undefined);
    return result;
  }
}
