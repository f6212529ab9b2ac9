// Which pages may have a browser call the API.
import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import { quote } from "../../domain/problems.ts";
import type { Exchange } from "../exchange.ts";
import { HttpRefusal } from "../reply.ts";

const JSON_TYPE = /^application\/json\s*(;[^,]*)?$/i;
const PREFLIGHT_KEPT_SECONDS = 600;

const firstOf = (list: string | string[] | undefined): string | undefined =>
  list?.toString().split(",")[0].trim();

/** The scheme is not compared, as a proxy may have taken TLS off. */
function isOwnOrigin(origin: string, headers: IncomingHttpHeaders): boolean {
  const host = headers.host?.toLowerCase();
  if (origin.replace(/^https?:\/\//, "") === host) return true;
  // A proxy may pass the name on without its port, as nginx's stock settings do. A page cannot add
  // these headers to a request without asking first.
  const isProxied = "x-forwarded-for" in headers || "x-forwarded-proto" in headers;
  if (!isProxied || !URL.canParse(origin)) return false;
  const { hostname, port, protocol } = new URL(origin);
  const forwardedPort = firstOf(headers["x-forwarded-port"]);
  const ownPort = port || (protocol === "https:" ? "443" : "80");
  return hostname === host && (forwardedPort ?? ownPort) === ownPort;
}

/** Refuses what a page of another origin has made a browser send, unless that origin is allowed. */
export function checkOrigin({ request, response }: Exchange, allowed: readonly string[]): void {
  const { origin, "sec-fetch-site": site } = request.headers;
  if (allowed.length > 0) response.setHeader("vary", "origin");
  if (origin !== undefined && allowed.includes(origin)) {
    response.setHeader("access-control-allow-origin", origin);
    response.setHeader("access-control-expose-headers", "retry-after, www-authenticate");
    return;
  }
  const isOwn = origin === undefined || isOwnOrigin(origin, request.headers);
  if (isOwn && site !== "cross-site" && site !== "same-site") return;
  const advice = origin ? ` If ${quote(origin)} should, name it in --allowed-origins.` : "";
  const message = `Pages of other origins may not use this service.${advice}`;
  throw new HttpRefusal(403, "FORBIDDEN_ORIGIN", message);
}

/** Answers a browser that asks what it may send, and says whether this was one. It has no token. */
export function answerPreflight({ request: { method, headers }, response }: Exchange): boolean {
  if (method !== "OPTIONS" || !response.hasHeader("access-control-allow-origin")) return false;
  response
    .writeHead(204, {
      "access-control-allow-methods": "GET, POST",
      "access-control-allow-headers": headers["access-control-request-headers"] ?? "",
      "access-control-max-age": String(PREFLIGHT_KEPT_SECONDS),
    })
    .end();
  return true;
}

/** A browser posts a form or plain text to any site without asking it first, but not JSON. */
export function requireJsonPost({ method, headers }: IncomingMessage): void {
  if (method !== "POST" || JSON_TYPE.test(headers["content-type"] ?? "")) return;
  const message = 'A POST holds JSON, and says so with "Content-Type: application/json".';
  throw new HttpRefusal(415, "UNSUPPORTED_MEDIA_TYPE", message);
}
