import type { OutgoingHttpHeaders, ServerResponse } from "node:http";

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

/** In the shape of a GraphQL response, so that a client has one kind of error to read. */
export function sendRefusal(response: ServerResponse, refusal: HttpRefusal): void {
  const { status, code, message, headers } = refusal;
  sendJson(response, status, { errors: [{ message, extensions: { code } }] }, headers);
}
