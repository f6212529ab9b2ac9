import type { IncomingMessage } from "node:http";
import { basename, dirname } from "node:path";
import serveStatic from "serve-static";
import { quote } from "../domain/problems.ts";
import type { Exchange } from "./exchange.ts";
import { HttpRefusal } from "./reply.ts";

const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "worker-src 'self' blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join("; ");

/** Whether a request for /graphql is a person's, who is to get GraphiQL. */
export const wantsHtml = ({ method, headers }: IncomingMessage): boolean =>
  method === "GET" && (headers.accept ?? "").includes("text/html");

/** Serves the files of the built page. They hold nothing of the plan, so they need no token. */
export function pageServer(folder: string): (exchange: Exchange) => Promise<void> {
  const serve = serveStatic(folder, {
    redirect: false,
    acceptRanges: false,
    setHeaders(response, file) {
      const hasHashedName = basename(dirname(file)) === "assets";
      response.setHeader(
        "cache-control",
        hasHashedName ? "max-age=31536000, immutable" : "no-cache",
      );
      response.setHeader("content-security-policy", CONTENT_SECURITY_POLICY);
    },
  });

  return ({ request, response, path }) =>
    new Promise((resolve, reject) => {
      if (path === "/graphql") {
        request.url = "/graphiql.html";
        response.setHeader("vary", "accept");
      }
      response.once("close", resolve);
      serve(request, response, (error) => {
        const message = `There is nothing at ${quote(path)}. The API is at /graphql.`;
        const isInternal = error && error.status >= 500;
        reject(isInternal ? error : new HttpRefusal(error?.status ?? 404, "NOT_FOUND", message));
      });
    });
}
