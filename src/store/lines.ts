import type { Readable } from "node:stream";

const LINE_FEED = 0x0a;

/** Splits at line feeds alone. Newer releases of `readline` also split at U+2028, which JSON allows. */
export async function* linesOf(input: Readable): AsyncIterable<string> {
  let pending: Buffer[] = [];
  for await (const chunk of input) {
    let rest: Buffer = Buffer.isBuffer(chunk) ? chunk : Buffer.from(chunk);
    for (let end = rest.indexOf(LINE_FEED); end >= 0; end = rest.indexOf(LINE_FEED)) {
      yield Buffer.concat([...pending, rest.subarray(0, end)]).toString();
      pending = [];
      rest = rest.subarray(end + 1);
    }
    if (rest.length > 0) pending.push(rest);
  }
  if (pending.length > 0) yield Buffer.concat(pending).toString();
}
