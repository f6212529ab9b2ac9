import type { IncomingMessage } from "node:http";
import { HttpRefusal } from "../reply.ts";

const JSON_TYPE = /^application\/json\s*(;[^,]*)?$/i;

/** Refuses what a page of another origin has made a browser send. */
export function requireSameOrigin({ headers }: IncomingMessage): void {
  const { origin, host, "sec-fetch-site": site } = headers;
  // The scheme is not compared, as a proxy may have taken TLS off.
  const isForeign =
    (origin !== undefined && origin.replace(/^https?:\/\//, "") !== host?.toLowerCase()) ||
    site === "cross-site" ||
    site === "same-site";
  if (isForeign) {
    throw new HttpRefusal(
      403,
      "FORBIDDEN_ORIGIN",
      "Pages of other origins may not use this service.",
    );
  }
}

/** A browser posts a form or plain text to any site without asking it first, but not JSON. */
export function requireJsonPost({ method, headers }: IncomingMessage): void {
  if (method !== "POST" || JSON_TYPE.test(headers["content-type"] ?? "")) return;
  const message = 'A POST holds JSON, and says so with "Content-Type: application/json".';
  throw new HttpRefusal(415, "UNSUPPORTED_MEDIA_TYPE", message);
}
