import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { onTestFinished } from "vitest";

type Mode = "up" | "down" | "hung";

export interface Proxy {
  /** The same store, by way of the proxy. */
  readonly url: string;
  /** `down` cuts and refuses connections; `hung` takes what is sent and passes nothing on. */
  set(mode: Mode): void;
  /** From the request that holds this text on, nothing comes back on its connection. */
  dropRepliesAfter(text: string): void;
  /** The request that holds this text never arrives, and its connection is cut. */
  dropRequest(text: string): void;
}

const ADDRESS = /([\w.-]+):(\d+)(?=[/?]|$)/;

/** A TCP proxy on loopback, which is closed when the test ends. */
export async function proxyTo(url: string): Promise<Proxy> {
  const [, host, port] = ADDRESS.exec(url) ?? [];
  const sockets = new Set<Socket>();
  let mode: Mode = "up";
  let trap: { text: string; drops: "request" | "replies" } | undefined;

  const server = createServer({ noDelay: true }, (client) => {
    if (mode === "down") return void client.destroy();
    const upstream = connect({ host, port: Number(port), noDelay: true });
    const cut = (): void => {
      for (const socket of [client, upstream]) {
        sockets.delete(socket);
        socket.destroy();
      }
    };
    for (const socket of [client, upstream]) sockets.add(socket.on("error", cut).on("close", cut));
    let muted = false;
    client.on("data", (chunk) => {
      if (trap && chunk.includes(trap.text)) {
        if (trap.drops === "request") cut();
        muted = true;
        trap = undefined;
      }
      if (mode === "up" && !upstream.destroyed) upstream.write(chunk);
    });
    upstream.on("data", (chunk) => mode === "up" && !muted && client.write(chunk));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));

  const set = (next: Mode): void => {
    mode = next;
    if (mode !== "hung") for (const socket of sockets) socket.destroy();
  };
  onTestFinished(() => {
    set("down");
    server.close();
  });
  return {
    url: url.replace(ADDRESS, `127.0.0.1:${(server.address() as AddressInfo).port}`),
    set,
    dropRepliesAfter(text) {
      trap = { text, drops: "replies" };
    },
    dropRequest(text) {
      trap = { text, drops: "request" };
    },
  };
}
