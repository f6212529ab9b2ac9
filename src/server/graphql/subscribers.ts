import { type ExecutionResult, GraphQLError } from "graphql";
import { tooMany } from "../limits/refusal.ts";
import { asGraphqlError } from "../reply.ts";
import type { Operation } from "./operation.ts";

type Results = AsyncIterableIterator<ExecutionResult>;
type Step = IteratorResult<ExecutionResult>;

/** How long a subscriber that is being ended has to read why. */
const FAREWELL_MS = 1000;

const RESUME = "Subscribe again with afterRevision.";
const ending = (code: string, why: string): ExecutionResult => ({
  errors: [new GraphQLError(`${why} ${RESUME}`, { extensions: { code } })],
});
const stopped = (): ExecutionResult => ending("SHUTTING_DOWN", "This instance is stopping.");

function farewellIfEnded({ sender }: Operation): ExecutionResult | undefined {
  const why = sender.bearer.whyEnded();
  return why ? ending("UNAUTHENTICATED", why) : undefined;
}

/** Passes results on until `end`, and then gives the farewell, if any, as the last. */
function endable(
  source: AsyncIterable<ExecutionResult>,
  operation: Operation,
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
            operation
              .rest()
              .then(() => iterator.next())
              .then(resolve, reject);
          });
      const ended = farewellIfEnded(operation);
      if (ended) end(ended);
      if (!last) return step.done ? step : { done: false, value: operation.settle(step.value) };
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

/** The open subscriptions. Each ends when its client leaves, its token ends or the server stops. */
export class Subscribers {
  private readonly most: number;
  /** How to dismiss each. */
  private readonly open = new Map<Operation, (farewell: ExecutionResult) => void>();
  private isStopping = false;

  constructor(most: number) {
    this.most = most;
  }

  get count(): number {
    return this.open.size;
  }

  /** The results to send in place of those of a new subscription. */
  admit(source: AsyncIterable<ExecutionResult>, operation: Operation): Results | ExecutionResult {
    const { signal, hangUp } = operation.sender;
    const { results, end } = endable(source, operation);
    if (this.isStopping || this.count >= this.most || signal.aborted) {
      end();
      const full = tooMany(`This instance has ${this.most} subscribers already.`, 10);
      return this.isStopping ? stopped() : { errors: [asGraphqlError(full)] };
    }

    let timer: NodeJS.Timeout | undefined;
    this.open.set(operation, (farewell) => {
      end(farewell);
      timer ??= setTimeout(hangUp, FAREWELL_MS);
    });
    signal.addEventListener("abort", () => {
      end();
      clearTimeout(timer);
      this.open.delete(operation);
    });
    return results;
  }

  /** Call it often. It looks at the clock, as a timer cannot be set for over 24 days. */
  checkTokens(): void {
    for (const [operation, dismiss] of this.open) {
      const farewell = farewellIfEnded(operation);
      if (farewell) dismiss(farewell);
    }
  }

  stop(): void {
    this.isStopping = true;
    for (const dismiss of this.open.values()) dismiss(stopped());
  }
}
