// Parsing, validation and execution within the limits, whichever way an operation came.
import { type DocumentNode, type ExecutionArgs, type ExecutionResult, GraphQLError } from "graphql";
import { createYoga, isAsyncIterable, type Plugin, type YogaServerInstance } from "graphql-yoga";
import { LRUCache } from "lru-cache";
import { createContext } from "../../schema/context.ts";
import type { ServerLimits } from "../limits/limits.ts";
import { explainAborted } from "../limits/repeats.ts";
import { parseWithin } from "../limits/shape.ts";
import { maskError } from "../mask-error.ts";
import type { Parts } from "../parts.ts";
import { withCheckedVariables } from "./large-variables.ts";
import type { Operation } from "./operation.ts";
import { type ServedContext, servedSchema } from "./served-schema.ts";
import type { Subscribers } from "./subscribers.ts";

/** What Yoga is told of an operation that has been let in. */
export interface Admitted {
  readonly operation: Operation;
}

export type Engine<Given extends Admitted> = YogaServerInstance<Given, ServedContext>;

/** Yoga's own caches count queries, and one query can hold a whole file. */
const cacheByLength = <Value extends object>(): LRUCache<string, Value> =>
  new LRUCache({
    max: 1000,
    maxSize: 1_000_000,
    sizeCalculation: (_, query) => query.length + 1,
  });

/** Wraps an executor, so that it runs only what may be run, and stops with its operation. */
const guarded =
  <Result>(execute: (args: ExecutionArgs) => Result) =>
  (args: ExecutionArgs): Promise<Awaited<Result> | ExecutionResult> => {
    const { operation, caller } = args.contextValue as ServedContext;
    return operation.unlessHalted(async () => {
      const refusal = operation.meter.estimate(args);
      if (refusal) return { errors: [refusal] };
      if (operation.meter.kind !== "subscription") operation.begin();
      const start = (checked: ExecutionArgs): Result => operation.timed(() => execute(checked));
      if (!operation.sender.isLarge) return start(args);
      return operation.run(withCheckedVariables(args, caller)).then(start, (error: unknown) => {
        if (error instanceof GraphQLError) return { errors: [error] };
        throw error;
      });
    });
  };

const useLimits = (limits: ServerLimits, subscribers: Subscribers): Plugin<Admitted> => ({
  onParse({ setParseFn, context: { operation } }) {
    setParseFn((source) => operation.timed(() => parseWithin(source, limits)));
  },
  onValidate({ validateFn, setValidationFn, context: { operation } }) {
    setValidationFn((schema, document, ...rest) =>
      explainAborted(
        operation.timed(() => validateFn(schema, document, ...rest)),
        document,
      ),
    );
  },
  onExecute({ args, executeFn, setExecuteFn }) {
    setExecuteFn(guarded(executeFn));
    return {
      onExecuteDone({ result, setResult }) {
        if (!isAsyncIterable(result)) setResult(args.contextValue.operation.settle(result));
      },
    };
  },
  onSubscribe({ args, subscribeFn, setSubscribeFn }) {
    setSubscribeFn(guarded(subscribeFn));
    return {
      onSubscribeResult({ result, setResult }) {
        if (isAsyncIterable(result))
          setResult(subscribers.admit(result, args.contextValue.operation));
      },
    };
  },
});

/** `plugins` are those of one transport. */
export function createEngine<Given extends Admitted>(
  { service, settings: { limits }, subscribers, monitor }: Parts,
  plugins: readonly Plugin<Given, Given>[] = [],
): Engine<Given> {
  return createYoga<Given, ServedContext>({
    schema: servedSchema,
    context({ operation }) {
      const { bearer, signal } = operation.sender;
      const run = operation.run.bind(operation);
      return {
        ...createContext(service, bearer.caller, { signal, run, mostBacklog: limits.backlog }),
        operation,
        monitor,
      };
    },
    plugins: [useLimits(limits, subscribers), ...plugins],
    parserAndValidationCache: {
      documentCache: cacheByLength<DocumentNode>(),
      errorCache: cacheByLength<Error>(),
    },
    maskedErrors: { maskError: (error) => maskError(error, monitor.log) },
    maxRequestBodySize: false,
    cors: false,
    graphiql: false,
    landingPage: false,
    logging: false,
    multipart: false,
  });
}
