import type { DocumentNode, ExecutionResult } from "graphql";
import { createYoga, type GraphQLParams, isAsyncIterable, type Plugin } from "graphql-yoga";
import { LRUCache } from "lru-cache";
import type { Service } from "../commands/service.ts";
import { createContext } from "../schema/context.ts";
import type { Bearer } from "./access/jwt.ts";
import { requireJsonPost } from "./access/same-origin.ts";
import type { Admitted, Exchange, ServedContext } from "./exchange.ts";
import { readBody } from "./limits/body.ts";
import type { ServerLimits } from "./limits/limits.ts";
import { Meter } from "./limits/meter.ts";
import { parseWithin } from "./limits/shape.ts";
import { maskError } from "./mask-error.ts";
import type { Monitor } from "./monitor.ts";
import { servedSchema } from "./served-schema.ts";
import type { Subscribers } from "./subscribers.ts";

type ServerPlugin = Plugin<Admitted, Admitted>;

/** Yoga's own caches count queries, and one query can hold a whole file. */
const cacheByLength = <Value extends object>(): LRUCache<string, Value> =>
  new LRUCache({
    max: 1000,
    maxSize: 1_000_000,
    sizeCalculation: (_, query) => query.length + 1,
  });

const useLimits = (limits: ServerLimits, subscribers: Subscribers): ServerPlugin => ({
  onRequestParse({ serverContext: { posted }, setRequestParser }) {
    if (posted) setRequestParser(() => posted as GraphQLParams);
  },
  onParse({ setParseFn }) {
    setParseFn((source) => parseWithin(source, limits));
  },
  onExecute({ args, setResultAndStopExecution }) {
    const { meter } = args.contextValue;
    const refusal = meter.start(args);
    if (refusal) return setResultAndStopExecution(refusal);
    return {
      onExecuteDone({ result, setResult }) {
        if (!isAsyncIterable(result)) setResult(meter.settle(result));
      },
    };
  },
  onSubscribe({ args, setResultAndStopExecution }) {
    const refusal = args.contextValue.meter.start(args);
    if (refusal) return setResultAndStopExecution(refusal);
    return {
      onSubscribeResult({ result, setResult }) {
        if (isAsyncIterable(result)) setResult(subscribers.admit(result, args.contextValue));
      },
    };
  },
});

const useNotes = (): ServerPlugin => ({
  onParams({ params, context: { exchange } }) {
    const name: unknown = params?.operationName;
    if (typeof name === "string") exchange.operation = name.slice(0, 100);
  },
  onResultProcess({ result, serverContext: { exchange } }) {
    const [error] = (result as ExecutionResult).errors ?? [];
    if (error) exchange.code = String(error.extensions?.code ?? "BAD_REQUEST");
  },
});

/** Answers GraphQL over HTTP for a caller who has been let in. */
export function graphqlEndpoint(
  service: Service,
  limits: ServerLimits,
  subscribers: Subscribers,
  monitor: Monitor,
): (exchange: Exchange, bearer: Bearer) => Promise<void> {
  const yoga = createYoga<Admitted, ServedContext>({
    schema: servedSchema,
    context: ({ bearer: { caller }, meter }) => ({
      ...createContext(service, caller, limits.backlog),
      meter,
      observe: (command, outcome, seconds) => monitor.command(command, caller, outcome, seconds),
    }),
    plugins: [useLimits(limits, subscribers), useNotes()],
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

  return async (exchange, bearer) => {
    const { request, response } = exchange;
    requireJsonPost(request);
    const posted =
      request.method === "POST" ? await readBody(request, limits.bodyBytes) : undefined;
    const admitted: Admitted = { exchange, bearer, posted, meter: new Meter(limits.queryCost) };
    await yoga.handle(request, response, admitted);
    // Yoga lifts the time-out of a stream. It pings every 12 s, so only a stalled one is silent.
    if (!response.writableEnded) response.setTimeout(limits.stalledSeconds * 1000);
  };
}
