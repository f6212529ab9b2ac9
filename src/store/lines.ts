import type { Readable } from "node:stream";

const LINE_FEED = 0x0a;

const textOf = (pieces: Buffer[]): string => {
  const text = Buffer.concat(pieces).toString();
  return text.endsWith("\r") ? text.slice(0, -1) : text;
};

/** Splits at LF or CRLF alone. Newer releases of `readline` also split at U+2028, which JSON allows. */
export async function* linesOf(input: Readable): AsyncIterable<string> {
  let pending: Buffer[] = [];
  for await (const chunk of input) {
    let rest: Buffer = Buffer.isBuffer(chunk) ? chunk : Buffer.from(chunk);
    for (let end = rest.indexOf(LINE_FEED); end >= 0; end = rest.indexOf(LINE_FEED)) {
      yield textOf([...pending, rest.subarray(0, end)]);
      pending = [];
      rest = rest.subarray(end + 1);
    }
    if (rest.length > 0) pending.push(rest);
  }
  if (pending.length > 0) yield textOf(pending);
}
