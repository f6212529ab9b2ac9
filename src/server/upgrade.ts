// Requests to open a WebSocket, made to look like any other so that they pass the same checks.
import { IncomingMessage, ServerResponse } from "node:http";

/**
 * Once a server takes upgrades, Node hands it all of them with their bodies unread, such as the offer
 * of HTTP/2 that Java and curl make. It decides by this property, and Node 20 has no other way in.
 */
export class WebSocketsOnly extends IncomingMessage {
  declare private isOffered: boolean;

  get upgrade(): boolean {
    const isWebSocket = (): boolean =>
      this.method === "GET" && this.headers.upgrade?.toLowerCase() === "websocket";
    return this.isOffered && (this.method === "CONNECT" || isWebSocket());
  }

  set upgrade(isOffered: boolean) {
    this.isOffered = isOffered;
  }
}

/** It closes with the connection. If it is sent, it is a refusal, and the connection's last. */
export function responseToUpgrade(request: IncomingMessage): ServerResponse | undefined {
  const { socket } = request;
  socket.on("error", () => socket.destroy());
  const response = new ServerResponse(request);
  response.shouldKeepAlive = false;
  response.once("finish", () => socket.destroySoon());
  try {
    response.assignSocket(socket);
    return response;
  } catch {
    // It came on the heels of another request, whose answer is still being sent.
    socket.destroy();
    return undefined;
  }
}
