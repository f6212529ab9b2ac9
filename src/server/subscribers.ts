import { type ExecutionResult, GraphQLError } from "graphql";
import type { Admitted } from "./exchange.ts";

type Results = AsyncIterableIterator<ExecutionResult>;
type Step = IteratorResult<ExecutionResult>;

/** A timer cannot be set for over 24 days, and the clock may be changed meanwhile. */
const LONGEST_WAIT_MS = 60_000;
/** How long a subscriber that is being ended has to read why. */
const FAREWELL_MS = 1000;

const RESUME = "Subscribe again with afterRevision.";
const ending = (code: string, message: string, status?: number): ExecutionResult => ({
  errors: [
    new GraphQLError(message, { extensions: { code, ...(status && { http: { status } }) } }),
  ],
});

/** Passes results on until `end`, and then gives the farewell, if any, as the last. */
function endable(
  source: AsyncIterable<ExecutionResult>,
  map: (result: ExecutionResult) => ExecutionResult,
): { results: Results; end(farewell?: ExecutionResult): void } {
  const iterator = source[Symbol.asyncIterator]();
  const done: Step = { done: true, value: undefined };
  let last: Step | undefined;
  let wake = (_: Step): void => {};

  function end(farewell?: ExecutionResult): void {
    if (last) return;
    last = farewell ? { done: false, value: farewell } : done;
    wake(done);
    iterator.return?.().catch(() => {});
  }

  const results: Results = {
    async next() {
      const step = last
        ? done
        : await new Promise<Step>((resolve, reject) => {
            wake = resolve;
            iterator.next().then(resolve, reject);
          });
      if (!last) return step.done ? step : { done: false, value: map(step.value) };
      const farewell = last;
      last = done;
      return farewell;
    },
    async return() {
      end();
      return done;
    },
    [Symbol.asyncIterator]: () => results,
  };
  return { results, end };
}

/** The open subscriptions. Each ends when its client leaves, its token expires or the server stops. */
export class Subscribers {
  private readonly most: number;
  private readonly clock: () => number;
  private readonly open = new Set<(farewell: ExecutionResult) => void>();
  private isStopping = false;

  constructor(most: number, clock: () => number) {
    this.most = most;
    this.clock = clock;
  }

  get count(): number {
    return this.open.size;
  }

  /** The results to send in place of those of a new subscription. */
  admit(
    source: AsyncIterable<ExecutionResult>,
    { exchange: { response }, bearer, meter }: Admitted,
  ): Results | ExecutionResult {
    const { results, end } = endable(source, (result) => meter.settle(result));
    if (this.isStopping || this.count >= this.most || response.destroyed) {
      end();
      const full = `This instance has ${this.most} subscribers already. Try again later.`;
      return this.isStopping ? this.stopped() : ending("LIMIT_EXCEEDED", full, 429);
    }

    let timer: NodeJS.Timeout | undefined;
    const dismiss = (farewell: ExecutionResult): void => {
      end(farewell);
      clearTimeout(timer);
      timer = setTimeout(() => response.destroy(), FAREWELL_MS);
    };
    const watchExpiry = (): void => {
      const left = bearer.expiresAt - this.clock();
      if (left > 0) timer = setTimeout(watchExpiry, Math.min(left, LONGEST_WAIT_MS));
      else dismiss(ending("UNAUTHENTICATED", `The token has expired. ${RESUME}`));
    };
    watchExpiry();
    this.open.add(dismiss);
    response.once("close", () => {
      end();
      clearTimeout(timer);
      this.open.delete(dismiss);
    });
    return results;
  }

  stop(): void {
    this.isStopping = true;
    for (const dismiss of this.open) dismiss(this.stopped());
  }

  private stopped(): ExecutionResult {
    return ending("SHUTTING_DOWN", `This instance is stopping. ${RESUME}`);
  }
}
