import { HttpRefusal } from "../reply.ts";
import type { ServerLimits } from "./limits.ts";

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] =
  Buffer.from('"\\,[]{}');

const FEW_VALUES = 2000;
export const FEW_BYTES = 64 * 1024;

/**
 * Measures JSON as it arrives. Parsing cannot be paused, and a million small values take seconds and
 * gigabytes, so they must be counted first. Whether it is well formed is left to the parser.
 */
export class JsonSize {
  /** An empty list or object counts as if it held one. */
  private values = 1;
  private bytes = 0;
  private depth = 0;
  private isInString = false;
  private isEscaped = false;
  private readonly limits: ServerLimits;

  constructor(limits: ServerLimits) {
    this.limits = limits;
  }

  get isLarge(): boolean {
    return this.values > FEW_VALUES || this.bytes > FEW_BYTES;
  }

  /** Takes the next bytes, and returns a refusal if they pass a limit. */
  add(bytes: Uint8Array): HttpRefusal | undefined {
    const { jsonDepth, jsonValues } = this.limits;
    this.bytes += bytes.length;
    for (let index = 0; index < bytes.length; index++) {
      const byte = bytes[index];
      if (this.isEscaped) this.isEscaped = false;
      else if (byte === QUOTE) this.isInString = !this.isInString;
      else if (this.isInString) this.isEscaped = byte === BACKSLASH;
      else if (byte === COMMA) this.values++;
      else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) this.depth--;
      else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
        this.values++;
        if (++this.depth <= jsonDepth) continue;
        const message = `The request's JSON is nested over ${jsonDepth} levels deep.`;
        return new HttpRefusal(400, "LIMIT_EXCEEDED", message);
      }
    }
    if (this.values <= jsonValues) return undefined;
    const message = `The request's JSON has over ${jsonValues} values. Send it in parts, or as a file.`;
    return new HttpRefusal(413, "LIMIT_EXCEEDED", message);
  }
}
