// One WebSocket as graphql-ws sees it. Its own adapter has no limits, and logs to the console.
import { CloseCode, type WebSocket as Link } from "graphql-ws";
import type { WebSocket } from "ws";
import { JsonSize } from "../limits/json-size.ts";
import type { ServerLimits } from "../limits/limits.ts";

/** As often as an event stream is pinged, and well within the minute that proxies allow. */
const PING_MS = 12_000;
const MOST_UNSENT_BYTES = 1024 * 1024;
/** RFC 6455, section 5.5. */
const MOST_REASON_BYTES = 123;

export function closeWith(socket: WebSocket, code: number, reason: string): void {
  const { read } = new TextEncoder().encodeInto(reason, new Uint8Array(MOST_REASON_BYTES));
  socket.close(code, reason.slice(0, read));
}

/** A client answers a ping only once it has read all that came before. */
function cutOffIfStalled(socket: WebSocket, stalledMs: number): void {
  const stalled = setTimeout(() => socket.terminate(), stalledMs);
  const pings = setInterval(() => socket.ping(), Math.min(PING_MS, stalledMs / 3));
  socket.on("pong", () => stalled.refresh());
  socket.once("close", () => {
    clearTimeout(stalled);
    clearInterval(pings);
  });
}

interface Handlers {
  /** Sees each message that is within the limits, before the protocol does. */
  message(text: string, isLarge: boolean): void;
  failure(error: unknown): string;
}

export function linkTo(socket: WebSocket, limits: ServerLimits, on: Handlers): Link {
  cutOffIfStalled(socket, limits.stalledSeconds * 1000);
  // A broken or oversize frame is the client's fault, and ws closes with a code that says so.
  socket.on("error", () => {});
  return {
    protocol: socket.protocol,
    close: (code = CloseCode.InternalServerError, reason = "") => closeWith(socket, code, reason),
    send: (text) =>
      new Promise((resolve) => {
        socket.send(text, () => {
          if (socket.bufferedAmount <= MOST_UNSENT_BYTES) socket.resume();
          resolve();
        });
        // A client that does not read its answers is asked for no more questions.
        if (socket.bufferedAmount > MOST_UNSENT_BYTES) socket.pause();
      }),
    onMessage(handle) {
      socket.on("message", (bytes: Buffer) => {
        if (socket.readyState !== socket.OPEN) return;
        const size = new JsonSize(limits);
        const refusal = size.add(bytes);
        if (refusal) return closeWith(socket, CloseCode.BadRequest, refusal.message);
        const text = bytes.toString();
        on.message(text, size.isLarge);
        handle(text).catch((error: unknown) =>
          closeWith(socket, CloseCode.InternalServerError, on.failure(error)),
        );
      });
    },
  };
}
