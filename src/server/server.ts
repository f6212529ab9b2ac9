import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { createYoga } from "graphql-yoga";
import sirv from "sirv";
import type { Caller } from "../commands/roles.ts";
import type { Service } from "../commands/service.ts";
import { createContext } from "../schema/context.ts";
import { schema } from "../schema/schema.ts";
import type { ServerOptions } from "./options.ts";

export interface RunningServer {
  /** The base, with no trailing slash. */
  readonly url: string;
  close(): Promise<void>;
}

export async function startServer(
  service: Service,
  { host = "127.0.0.1", port = 4000, tokens = [], pageFolder }: ServerOptions = {},
): Promise<RunningServer> {
  const yoga = createYoga<{ caller: Caller }>({
    schema,
    cors: false,
    graphiql: false,
    logging: false,
    context: ({ caller }) => createContext(service, caller),
  });
  const page = sirv(pageFolder ?? fileURLToPath(new URL("../web", import.meta.url)), { dev: true });
  const server = createServer((request, response) => {
    const path = request.url?.split("?")[0];
    if (path === "/health") return void response.end('{"status":"ok"}');
    if (path !== "/graphql") return page(request, response);
    if (request.method === "GET" && request.headers.accept?.includes("text/html")) {
      request.url = "/graphiql.html";
      return page(request, response);
    }
    const caller: Caller | undefined = tokens.length
      ? tokens.find(({ token }) => request.headers.authorization === `Bearer ${token}`)
      : { actor: "anonymous", role: "planner" };
    if (!caller) return void response.writeHead(401).end();
    void yoga.handle(request, response, { caller: { actor: caller.actor, role: caller.role } });
  });
  await once(server.listen(port, host), "listening");
  return {
    url: `http://${host}:${(server.address() as AddressInfo).port}`,
    async close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
