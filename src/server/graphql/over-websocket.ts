import { GRAPHQL_TRANSPORT_WS_PROTOCOL as PROTOCOL } from "graphql-ws";
import { type ServerOptions, WebSocketServer } from "ws";
import type { Exchange } from "../exchange.ts";
import { tooMany } from "../limits/refusal.ts";
import type { Parts } from "../parts.ts";
import { HttpRefusal } from "../reply.ts";
import { type Admitted, createEngine, type Engine } from "./engine.ts";
import { SocketSession } from "./socket-session.ts";

/** How long a client has to agree to a close. */
const CLOSE_MS = 1000;

/** Answers GraphQL over WebSockets, under the same tokens and limits as over HTTP. */
export class WebSockets {
  private readonly parts: Parts;
  private readonly engine: Engine<Admitted>;
  private readonly server: WebSocketServer;
  private readonly sessions = new Set<SocketSession>();
  private isStopping = false;

  constructor(parts: Parts) {
    this.parts = parts;
    this.engine = createEngine(parts);
    this.server = new WebSocketServer({
      noServer: true,
      clientTracking: false,
      handleProtocols: () => PROTOCOL,
      maxPayload: parts.settings.limits.messageBytes,
      // A burst of messages is then taken one in each turn of the event loop.
      allowSynchronousEvents: false,
      closeTimeout: CLOSE_MS,
    } as ServerOptions);
  }

  get count(): number {
    return this.sessions.size;
  }

  /** Takes over the connection, or throws an HttpRefusal. */
  async open(exchange: Exchange, head: Buffer): Promise<void> {
    const { parts, sessions } = this;
    const { request, response } = exchange;
    const { authorization, "sec-websocket-protocol": offered = "" } = request.headers;
    if (!offered.split(",").some((name) => name.trim() === PROTOCOL)) {
      const message = `A WebSocket here speaks "${PROTOCOL}", as the graphql-ws library does.`;
      throw new HttpRefusal(400, "BAD_REQUEST", message);
    }
    // A proxy may add an Authorization header of its own, of another scheme.
    const bearer = /^Bearer /i.test(authorization ?? "")
      ? await parts.authenticator.bearerOf(authorization, request)
      : undefined;
    const most = parts.settings.limits.subscribers;
    if (sessions.size >= most) throw tooMany(`This instance has ${most} WebSockets already.`, 10);

    // If the handshake is malformed, ws answers so itself.
    response.statusCode = 400;
    this.server.handleUpgrade(request, request.socket, head, (socket) => {
      response.statusCode = 101;
      const session = new SocketSession(socket, exchange, bearer, parts, this.engine);
      sessions.add(session);
      socket.once("close", () => sessions.delete(session));
      if (this.isStopping) session.stop();
    });
  }

  /** Call it often. A subscription is told first that its token has ended, and hangs up itself. */
  checkTokens(): void {
    for (const session of this.sessions) if (session.isIdleWithEndedToken) session.hangUp();
  }

  stop(): void {
    this.isStopping = true;
    for (const session of this.sessions) session.stop();
  }
}
