import type { OutgoingHttpHeaders, ServerResponse } from "node:http";
import { GraphQLError } from "graphql";

/** A request that is turned away before GraphQL sees it. */
export class HttpRefusal extends Error {
  override readonly name = "HttpRefusal";
  readonly status: number;
  readonly code: string;
  readonly headers: OutgoingHttpHeaders;

  constructor(status: number, code: string, message: string, headers: OutgoingHttpHeaders = {}) {
    super(message);
    this.status = status;
    this.code = code;
    this.headers = headers;
  }
}

export function sendJson(
  response: ServerResponse,
  status: number,
  body: object,
  headers: OutgoingHttpHeaders = {},
): void {
  response
    .writeHead(status, { "content-type": "application/json; charset=utf-8", ...headers })
    .end(JSON.stringify(body));
}

/** A WebSocket has no headers, and some clients hide them, so the wait is told here too. */
function extensionsOf({ code, headers }: HttpRefusal): { code: string; retryAfter?: number } {
  const wait = headers["retry-after"];
  return wait === undefined ? { code } : { code, retryAfter: Number(wait) };
}

/** For a refusal that comes once GraphQL has the request. */
export function asGraphqlError(refusal: HttpRefusal): GraphQLError {
  const { message, status, headers } = refusal;
  const http = { status, headers: headers as Record<string, string> };
  return new GraphQLError(message, { extensions: { ...extensionsOf(refusal), http } });
}

/** In the shape of a GraphQL response, so that a client has one kind of error to read. */
export function sendRefusal(response: ServerResponse, refusal: HttpRefusal): void {
  const { status, message, headers } = refusal;
  sendJson(response, status, { errors: [{ message, extensions: extensionsOf(refusal) }] }, headers);
}
