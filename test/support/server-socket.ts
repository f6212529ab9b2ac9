// The graphql-transport-ws protocol by hand, so that a test sees every message and close code.
import { on, once } from "node:events";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { WebSocket } from "ws";

interface Opening {
  headers?: Record<string, string>;
  protocol?: string;
  autoPong?: boolean;
}

function socketTo(url: string, { protocol = "graphql-transport-ws", ...options }: Opening) {
  const socket = new WebSocket(`${url.replace("http", "ws")}/graphql`, protocol, options);
  socket.on("error", () => {});
  onTestFinished(() => socket.terminate());
  return socket;
}

/** The HTTP answer to a request for a WebSocket that is not granted. */
export async function refusalOfSocket(url: string, opening: Opening = {}) {
  const [, response] = await once(socketTo(url, opening), "unexpected-response");
  const [{ message, extensions }] = JSON.parse(await text(response)).errors;
  return { status: response.statusCode, code: extensions.code, message };
}

/** Opens a WebSocket, and sends `params` as its first message. */
export async function connect(url: string, params?: object, opening: Opening = {}) {
  const socket = socketTo(url, opening);
  const messages = on(socket, "message");
  const closed = new Promise((resolve) =>
    socket.on("close", (code, reason) => resolve({ code, reason: String(reason) })),
  );
  const send = (message: object) => socket.send(JSON.stringify(message));
  /** The next message, or how the socket closed. */
  const next = () =>
    Promise.race([messages.next().then(({ value }) => JSON.parse(value[0])), closed]);
  await once(socket, "open");
  send({ type: "connection_init", payload: params });
  const greeting = await next();

  let ids = 0;
  function start(query: string, variables = {}) {
    const id = String(++ids);
    send({ id, type: "subscribe", payload: { query, variables } });
    return id;
  }
  /** The result of a query or a command. */
  async function ask(query: string, variables = {}) {
    start(query, variables);
    const { type, payload } = await next();
    if (type === "error") return { errors: payload };
    await next();
    return payload;
  }
  return { socket, greeting, closed, send, next, start, ask };
}

export const bearing = (token: string) => ({ authorization: `Bearer ${token}` });
