import type { IncomingMessage } from "node:http";
import type { ExecutionResult } from "graphql";
import { type GraphQLParams, isAsyncIterable, type Plugin } from "graphql-yoga";
import type { Bearer } from "../access/bearer.ts";
import { requireJsonPost } from "../access/origins.ts";
import type { Exchange } from "../exchange.ts";
import { Bodies } from "../limits/body.ts";
import { JsonSize } from "../limits/json-size.ts";
import type { ServerLimits } from "../limits/limits.ts";
import type { Parts } from "../parts.ts";
import { type Admitted, createEngine } from "./engine.ts";
import { answerAsJson } from "./large-answers.ts";
import { Operation } from "./operation.ts";

interface Requested extends Admitted {
  readonly exchange: Exchange;
  /** Undefined for a GET. */
  readonly body: object | undefined;
}

const useExchange = (): Plugin<Requested, Requested> => ({
  onRequestParse({ serverContext: { body }, setRequestParser }) {
    if (body) setRequestParser(() => body as GraphQLParams);
  },
  onParams({ params, context: { exchange } }) {
    const name: unknown = params?.operationName;
    if (typeof name === "string") exchange.operation = name.slice(0, 100);
  },
  onResultProcess({ result, serverContext: { exchange } }) {
    // Without this, nginx keeps the events back until it has a buffer full.
    if (isAsyncIterable(result)) exchange.response.setHeader("x-accel-buffering", "no");
    const [error] = (result as ExecutionResult).errors ?? [];
    if (error) exchange.code = String(error.extensions?.code ?? "BAD_REQUEST");
  },
});

/** An answer with errors is left to Yoga, which takes their internals out. */
const useLargeAnswers = (): Plugin<Requested, Requested> => ({
  async onResultProcess({ result, setResult, serverContext: { operation } }) {
    if (!operation.isCostly || isAsyncIterable(result) || "errors" in result) return;
    const json = await operation.run(answerAsJson(result));
    setResult({ ...result, stringify: () => json });
  },
});

function checkVariablesInUrl({ url = "" }: IncomingMessage, limits: ServerLimits): void {
  for (const json of new URLSearchParams(url.replace(/^[^?]*/, "")).getAll("variables")) {
    const refusal = new JsonSize(limits).add(Buffer.from(json));
    if (refusal) throw refusal;
  }
}

/** Answers GraphQL over HTTP, with subscriptions as server-sent events, for a known caller. */
export function graphqlOverHttp(
  parts: Parts,
): (exchange: Exchange, bearer: Bearer) => Promise<void> {
  const { settings, budgets } = parts;
  const { limits } = settings;
  const engine = createEngine<Requested>(parts, [useExchange(), useLargeAnswers()]);
  const bodies = new Bodies(limits, budgets);

  return async (exchange, bearer) => {
    const { request, response, signal } = exchange;
    requireJsonPost(request);
    await budgets.admit(bearer.caller.actor);
    checkVariablesInUrl(request, limits);
    const posted =
      request.method === "POST" ? await bodies.read(exchange, bearer.caller) : undefined;
    const sender = {
      bearer,
      signal,
      isLarge: posted?.isLarge ?? false,
      hangUp: () => response.destroy(),
    };
    const operation = new Operation(sender, limits.queryCost, budgets);
    await operation.untilItsTurn();
    if (signal.aborted) return;
    await engine.handle(request, response, { exchange, operation, body: posted?.body });
    // Yoga lifts the time-out of a stream. It pings every 12 s, so only a stalled one is silent.
    if (!response.writableFinished) response.setTimeout(limits.stalledSeconds * 1000);
  };
}
