import type { Service } from "../commands/service.ts";
import { authenticator } from "./access/authenticate.ts";
import { hostChecker } from "./access/hosts.ts";
import { requireSameOrigin } from "./access/same-origin.ts";
import type { Exchange } from "./exchange.ts";
import { graphqlEndpoint } from "./graphql-endpoint.ts";
import type { Monitor } from "./monitor.ts";
import type { ServerSettings } from "./options.ts";
import { pageServer, wantsHtml } from "./page.ts";
import type { Readiness } from "./readiness.ts";
import { sendJson } from "./reply.ts";
import type { Subscribers } from "./subscribers.ts";

export interface Parts {
  readonly service: Service;
  readonly settings: ServerSettings;
  readonly monitor: Monitor;
  readonly readiness: Readiness;
  readonly subscribers: Subscribers;
}

/** The function that it returns answers one request, or throws an HttpRefusal. */
export function router(parts: Parts): (exchange: Exchange) => Promise<void> {
  const { service, settings, monitor, readiness, subscribers } = parts;
  const checkHost = hostChecker(settings);
  const authenticate = authenticator(settings);
  const graphql = graphqlEndpoint(service, settings.limits, subscribers, monitor);
  const page = pageServer(settings.pageFolder);

  return async (exchange) => {
    const { request, response, path } = exchange;
    checkHost(request.headers.host);
    if (path === "/health") return sendJson(response, 200, { status: "ok" });
    if (path === "/ready") {
      const reason = await readiness.whyNot();
      return sendJson(response, reason ? 503 : 200, {
        status: reason ? "not ready" : "ready",
        reason,
      });
    }
    const isApi = path === "/metrics" || (path === "/graphql" && !wantsHtml(request));
    if (!isApi) return page(exchange);

    requireSameOrigin(request);
    const bearer = await authenticate(request);
    exchange.actor = bearer.caller.actor;
    if (path === "/graphql") return graphql(exchange, bearer);
    const text = await monitor.metrics.text();
    response.writeHead(200, { "content-type": monitor.metrics.contentType }).end(text);
  };
}
