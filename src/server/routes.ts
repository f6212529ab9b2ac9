import { hostChecker } from "./access/hosts.ts";
import { answerPreflight, checkOrigin } from "./access/origins.ts";
import type { Exchange } from "./exchange.ts";
import { graphqlOverHttp } from "./graphql/over-http.ts";
import type { WebSockets } from "./graphql/over-websocket.ts";
import { pageServer, wantsHtml } from "./page.ts";
import type { Parts } from "./parts.ts";
import { sendJson } from "./reply.ts";

const PROBES = ["/health", "/ready"];

/** A path without the prefix is served too, for probes that do not come through the proxy. */
function takeOff(basePath: string, exchange: Exchange): void {
  const { request, path } = exchange;
  if (!path.startsWith(`${basePath}/`)) return;
  request.url = request.url?.slice(basePath.length);
  exchange.path = path.slice(basePath.length);
}

/** The function that it returns answers one request, or throws an HttpRefusal. */
export function router(
  parts: Parts,
  webSockets: WebSockets,
): (exchange: Exchange) => Promise<void> {
  const { settings, monitor, readiness, authenticator } = parts;
  const { basePath, allowedOrigins } = settings;
  const checkHost = hostChecker(settings);
  const graphql = graphqlOverHttp(parts);
  const page = pageServer(settings.pageFolder);

  return async (exchange) => {
    takeOff(basePath, exchange);
    const { request, response, path, head } = exchange;
    const { host, authorization } = request.headers;
    // A browser always names a host. A load balancer's probe may not.
    if (host || !PROBES.includes(path)) checkHost(host);
    if (path === "/health") return sendJson(response, 200, { status: "ok" });
    if (path === "/ready") {
      const reason = await readiness.whyNot();
      return sendJson(response, reason ? 503 : 200, {
        status: reason ? "not ready" : "ready",
        reason,
      });
    }
    // The page's links are relative, so its address must end in a slash.
    if (path === basePath) return void response.writeHead(308, { location: `${path}/` }).end();
    const isApi = path === "/metrics" || (path === "/graphql" && (head || !wantsHtml(request)));
    if (!isApi) return page(exchange);

    checkOrigin(exchange, allowedOrigins);
    if (answerPreflight(exchange)) return;
    if (head && path === "/graphql") return webSockets.open(exchange, head);
    const bearer = await authenticator.bearerOf(authorization, request);
    exchange.actor = bearer.caller.actor;
    if (path === "/graphql") return graphql(exchange, bearer);
    const text = await monitor.metrics.text();
    response.writeHead(200, { "content-type": monitor.metrics.contentType }).end(text);
  };
}
