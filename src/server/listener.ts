import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { type Exchange, GONE } from "./exchange.ts";
import { reportInternal } from "./mask-error.ts";
import type { Monitor } from "./monitor.ts";
import { HttpRefusal, sendRefusal } from "./reply.ts";
import { responseToUpgrade, WebSocketsOnly } from "./upgrade.ts";

/** The server could not start. The message says what to do about it. */
export class CannotListen extends Error {
  override readonly name = "CannotListen";
}

/** How long a stop waits for answers. The service finishes its commands in any case. */
const DRAIN_MS = 25_000;
/** Longer than the usual minute of a proxy, which would else reuse a connection as it closes. */
const KEEP_ALIVE_MS = 65_000;

const EVERY_RESPONSE = Object.entries({
  "x-content-type-options": "nosniff",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "same-origin",
  "cache-control": "no-store",
});

const NO_SUCH_ADDRESS = "this machine has no such address";
const CAUSES: Readonly<Record<string, string>> = {
  EADDRINUSE: "it is in use. Stop what is using it, or choose another with --port",
  EACCES: "this user may not open that port",
  EADDRNOTAVAIL: NO_SUCH_ADDRESS,
  ENOTFOUND: NO_SUCH_ADDRESS,
};

/** An HTTP server that accounts for every request, and stops without cutting one off. */
export class Listener {
  private readonly server: Server;
  private readonly route: (exchange: Exchange) => Promise<void>;
  private readonly monitor: Monitor;
  private readonly active = new Set<ServerResponse>();
  private isStopping = false;

  constructor(route: (exchange: Exchange) => Promise<void>, monitor: Monitor) {
    this.route = route;
    this.monitor = monitor;
    const options = {
      IncomingMessage: WebSocketsOnly,
      keepAliveTimeout: KEEP_ALIVE_MS,
      // The routes check it, and let a load balancer's probe do without.
      requireHostHeader: false,
    };
    this.server = createServer(options, (request, response) => this.answer(request, response));
    this.server.on("upgrade", (request: IncomingMessage, _, head: Buffer) => {
      const response = responseToUpgrade(request);
      if (response) void this.answer(request, response, head);
    });
  }

  /** Returns the URL at which it listens. */
  async listen(host: string, port: number): Promise<string> {
    try {
      await once(this.server.listen(port, host), "listening");
    } catch (error) {
      const { code = "", message } = error as NodeJS.ErrnoException;
      throw new CannotListen(
        `Cannot listen on port ${port} of ${host}: ${CAUSES[code] ?? message}.`,
      );
    }
    this.server.on("error", (error) => reportInternal(error, this.monitor.log));
    const address = this.server.address() as AddressInfo;
    return `http://${isIPv6(host) ? `[${host}]` : host}:${address.port}`;
  }

  async close(): Promise<void> {
    this.isStopping = true;
    const closed = new Promise((resolve) => this.server.close(resolve));
    for (const response of this.active) {
      if (!response.headersSent) response.setHeader("connection", "close");
    }
    const deadline = setTimeout(() => {
      for (const response of this.active) response.destroy();
      this.server.closeAllConnections();
    }, DRAIN_MS);
    this.hangUpIfDrained();
    await closed;
    clearTimeout(deadline);
  }

  private hangUpIfDrained(): void {
    if (this.isStopping && this.active.size === 0) this.server.closeAllConnections();
  }

  private async answer(
    request: IncomingMessage,
    response: ServerResponse,
    head?: Buffer,
  ): Promise<void> {
    const start = performance.now();
    const over = new AbortController();
    const [path] = (request.url ?? "").split("?");
    const exchange: Exchange = { request, response, signal: over.signal, head, path };
    for (const [name, value] of EVERY_RESPONSE) response.setHeader(name, value);
    this.active.add(response);
    response.once("close", () => {
      over.abort(GONE);
      this.active.delete(response);
      this.monitor.request(exchange, (performance.now() - start) / 1000);
      this.hangUpIfDrained();
    });

    try {
      if (this.isStopping) {
        const message = "This instance is stopping.";
        throw new HttpRefusal(503, "SHUTTING_DOWN", message, { connection: "close" });
      }
      await this.route(exchange);
    } catch (error) {
      const refusal =
        error instanceof HttpRefusal
          ? error
          : new HttpRefusal(500, "INTERNAL_SERVER_ERROR", reportInternal(error, this.monitor.log));
      exchange.code = refusal.code;
      if (response.headersSent) response.destroy();
      else sendRefusal(response, refusal);
    }
  }
}
