// The graphql-transport-ws protocol on one WebSocket.
import type { ExecutionArgs, GraphQLError, GraphQLFormattedError } from "graphql";
import {
  CloseCode,
  MessageType,
  makeServer,
  parseMessage,
  type SubscribePayload,
} from "graphql-ws";
import type { WebSocket } from "ws";
import type { Bearer } from "../access/bearer.ts";
import { type Exchange, GONE } from "../exchange.ts";
import { maskError, reportInternal } from "../mask-error.ts";
import type { Parts } from "../parts.ts";
import { asGraphqlError, HttpRefusal } from "../reply.ts";
import type { Admitted, Engine } from "./engine.ts";
import { Operation } from "./operation.ts";
import { closeWith, linkTo } from "./socket-link.ts";

const GOING_AWAY = 1001;
const TRY_AGAIN_LATER = 1013;

type Runners = Pick<ReturnType<Engine<Admitted>["getEnveloped"]>, "execute" | "subscribe">;
const runnersOf = ({ rootValue }: ExecutionArgs): Runners => rootValue as Runners;

/** A browser cannot set headers on a WebSocket, so clients put them in their first message. */
function authorizationIn(params: unknown): string | undefined {
  const entries = Object.entries({ ...Object(params).headers, ...Object(params) });
  const [, value] = entries.find(([name]) => name.toLowerCase() === "authorization") ?? [];
  return typeof value === "string" ? value : undefined;
}

/** Without what is meant for the HTTP transport. */
function formatted(error: GraphQLError): GraphQLFormattedError {
  const { http: _, unexpected: __, ...extensions } = error.extensions;
  return { ...error.toJSON(), extensions };
}

export class SocketSession {
  private readonly socket: WebSocket;
  private readonly exchange: Exchange;
  private readonly parts: Parts;
  private readonly engine: Engine<Admitted>;
  private readonly running = new Map<string, AbortController>();
  private bearer: Bearer | undefined;
  private wasLastLarge = false;
  private isStopping = false;

  /** `bearer` is given if the request for the WebSocket had a token. */
  constructor(
    socket: WebSocket,
    exchange: Exchange,
    bearer: Bearer | undefined,
    parts: Parts,
    engine: Engine<Admitted>,
  ) {
    this.socket = socket;
    this.exchange = exchange;
    this.bearer = bearer;
    this.parts = parts;
    this.engine = engine;
    const link = linkTo(socket, parts.settings.limits, {
      message: (text, isLarge) => this.notice(text, isLarge),
      failure: (error) => reportInternal(error, parts.monitor.log),
    });
    const closed = makeServer({
      onConnect: ({ connectionParams }) => this.connect(connectionParams),
      onSubscribe: (_, id, payload) => this.prepare(id, payload).catch((why) => [this.told(why)]),
      execute: (args) => runnersOf(args).execute(args),
      subscribe: (args) => runnersOf(args).subscribe(args),
      onNext: (_, __, ___, ____, { data, errors }) => ({ data, errors: errors?.map(formatted) }),
      onError: (_, id, __, errors) => {
        this.finish(id);
        return errors.map(formatted);
      },
      onComplete: (_, id) => this.finish(id),
    }).opened(link, undefined);
    socket.once("close", (code, reason) => {
      for (const id of this.running.keys()) this.finish(id);
      void closed(code, String(reason));
    });
  }

  /** Closes the socket once its operations have been answered. */
  stop(): void {
    this.isStopping = true;
    // The protocol sends an operation's last message just after it tells of it.
    if (this.running.size === 0) setImmediate(() => this.hangUp());
  }

  /** Clients connect again after either code, and so can bring a new token. */
  hangUp(): void {
    const why = this.bearer?.whyEnded();
    if (why) closeWith(this.socket, CloseCode.Forbidden, why);
    else closeWith(this.socket, GOING_AWAY, "This instance is stopping.");
  }

  get isIdleWithEndedToken(): boolean {
    return this.running.size === 0 && this.bearer?.whyEnded() !== undefined;
  }

  /** The protocol ends a subscription that its client has completed, but lets a query run on. */
  private notice(text: string, isLarge: boolean): void {
    this.wasLastLarge = isLarge;
    try {
      const message = parseMessage(text);
      if (message.type === MessageType.Complete) this.finish(message.id);
    } catch {
      // The protocol refuses it next.
    }
  }

  private async connect(params: unknown): Promise<boolean> {
    const { exchange, parts } = this;
    try {
      this.bearer ??= await parts.authenticator.bearerOf(authorizationIn(params), exchange.request);
      exchange.actor = this.bearer.caller.actor;
      return true;
    } catch (error) {
      if (!(error instanceof HttpRefusal)) throw error;
      exchange.code = error.code;
      const code = error.status === 401 ? CloseCode.Forbidden : TRY_AGAIN_LATER;
      closeWith(this.socket, code, error.message);
      return false;
    }
  }

  private async prepare(
    id: string,
    payload: SubscribePayload,
  ): Promise<ExecutionArgs | GraphQLError[]> {
    const { budgets, settings } = this.parts;
    const bearer = this.bearer as Bearer;
    const ended = bearer.whyEnded();
    if (ended) throw new HttpRefusal(401, "UNAUTHENTICATED", ended);
    if (this.isStopping) throw new HttpRefusal(503, "SHUTTING_DOWN", "This instance is stopping.");
    const leaving = new AbortController();
    this.running.set(id, leaving);
    const hangUp = (): void => this.hangUp();
    const sender = { bearer, signal: leaving.signal, isLarge: this.wasLastLarge, hangUp };
    await budgets.admit(bearer.caller.actor);

    const operation = new Operation(sender, settings.limits.queryCost, budgets);
    await operation.untilItsTurn();
    if (leaving.signal.aborted) return [GONE];
    const { schema, parse, validate, contextFactory, execute, subscribe } =
      this.engine.getEnveloped({ operation });
    const document = parse(payload.query);
    const errors: GraphQLError[] = validate(schema, document);
    if (errors.length > 0) return errors;
    return {
      schema,
      document,
      operationName: payload.operationName,
      variableValues: payload.variables,
      contextValue: await contextFactory(),
      rootValue: { execute, subscribe } satisfies Runners,
    };
  }

  private told(error: unknown): GraphQLError {
    if (error instanceof HttpRefusal) return asGraphqlError(error);
    return maskError(error, this.parts.monitor.log);
  }

  private finish(id: string): void {
    this.running.get(id)?.abort(GONE);
    this.running.delete(id);
    if (this.isStopping) this.stop();
  }
}
