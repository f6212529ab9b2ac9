import type { IncomingMessage } from "node:http";
import { HttpRefusal } from "../reply.ts";

const UTF8 = new TextDecoder("utf-8", { fatal: true });

function bytesOf(request: IncomingMessage, mostBytes: number): Promise<Buffer> {
  const tooLarge = (): HttpRefusal =>
    new HttpRefusal(413, "LIMIT_EXCEEDED", `The request's body is over ${mostBytes} bytes.`);
  if (Number(request.headers["content-length"]) > mostBytes) return Promise.reject(tooLarge());

  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let length = 0;
    request.on("data", (chunk: Buffer) => {
      length += chunk.length;
      if (length <= mostBytes) return void chunks.push(chunk);
      // The rest is dropped as it comes. Closing the connection would hide the refusal.
      chunks.length = 0;
      request.removeAllListeners("data");
      reject(tooLarge());
    });
    request.on("end", () => resolve(Buffer.concat(chunks.splice(0))));
    request.on("close", () => {
      if (!request.complete) reject(new HttpRefusal(400, "BAD_REQUEST", "The body was cut off."));
    });
  });
}

/** The JSON object that was posted. It throws an HttpRefusal if there is none. */
export async function readBody(request: IncomingMessage, mostBytes: number): Promise<object> {
  const bytes = await bytesOf(request, mostBytes);
  let body: unknown;
  try {
    body = JSON.parse(UTF8.decode(bytes));
  } catch {
    throw new HttpRefusal(400, "BAD_REQUEST", "The request's body is not JSON in UTF-8.");
  }
  if (typeof body === "object" && body !== null && !Array.isArray(body)) return body;
  const message = 'The request\'s body must be one object, such as {"query": "..."}.';
  throw new HttpRefusal(400, "BAD_REQUEST", message);
}
