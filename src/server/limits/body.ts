import type { Caller, Role } from "../../commands/runner/roles.ts";
import type { Exchange } from "../exchange.ts";
import { HttpRefusal } from "../reply.ts";
import type { Budgets } from "./budgets.ts";
import { FEW_BYTES, JsonSize } from "./json-size.ts";
import type { ServerLimits } from "./limits.ts";
import { BYTES_PER_COST } from "./prices.ts";
import { tooMany } from "./refusal.ts";

const UTF8 = new TextDecoder("utf-8", { fatal: true });
/** Readers' large bodies may come to this many of their largest. The others' come to one of theirs. */
const READERS_HELD = 16;

interface Posted {
  readonly body: object;
  readonly isLarge: boolean;
}

function objectIn(bytes: Buffer): object {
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

/** Reads the bodies of requests, within the limits on each and on all of them together. */
export class Bodies {
  private readonly limits: ServerLimits;
  private readonly budgets: Budgets;
  /** The bytes of the large bodies that are not answered yet. No role can crowd out another. */
  private readonly held: Record<Role, number> = { reader: 0, recorder: 0, planner: 0 };

  constructor(limits: ServerLimits, budgets: Budgets) {
    this.limits = limits;
    this.budgets = budgets;
  }

  /** It throws an HttpRefusal if no JSON object was posted, or too large a one. */
  async read(exchange: Exchange, caller: Caller): Promise<Posted> {
    const declared = this.whyTooLarge(Number(exchange.request.headers["content-length"]), caller);
    if (declared) throw declared;
    const size = new JsonSize(this.limits);
    const bytes = await this.bytesOf(exchange, caller, size);
    return { body: objectIn(bytes), isLarge: size.isLarge };
  }

  private mostHeld({ role }: Caller): number {
    return role === "reader" ? READERS_HELD * this.limits.messageBytes : this.limits.bodyBytes;
  }

  private whyTooLarge(length: number, { role }: Caller): HttpRefusal | undefined {
    const { bodyBytes, messageBytes } = this.limits;
    if (length > bodyBytes)
      return new HttpRefusal(
        413,
        "LIMIT_EXCEEDED",
        `The request's body is over ${bodyBytes} bytes.`,
      );
    if (role !== "reader" || !(length > messageBytes)) return undefined;
    const message = `A reader may not send commands, and so may not send over ${messageBytes} bytes.`;
    return new HttpRefusal(413, "LIMIT_EXCEEDED", message);
  }

  private bytesOf({ request, signal }: Exchange, caller: Caller, size: JsonSize): Promise<Buffer> {
    const chunks: Buffer[] = [];
    let [length, held] = [0, 0];
    const hold = (bytes: number): void => {
      this.held[caller.role] += bytes - held;
      held = bytes;
    };
    const whyNoRoom = (): HttpRefusal | undefined => {
      if (length <= FEW_BYTES) return undefined;
      hold(length);
      const isFull = this.held[caller.role] > this.mostHeld(caller);
      return isFull ? tooMany("Too many large requests are under way.", 5) : undefined;
    };

    return new Promise((resolve, reject) => {
      // The rest is dropped as it comes. Closing the connection would hide the refusal.
      function giveUp(refusal: HttpRefusal): void {
        request.removeAllListeners("data");
        chunks.length = 0;
        hold(0);
        reject(refusal);
      }
      // The bytes are paid for, and let go, when the request has been answered or its client has gone.
      const finish = (): void => {
        this.budgets.charge(caller.actor, length / BYTES_PER_COST);
        if (request.readableEnded) hold(0);
        else giveUp(new HttpRefusal(400, "BAD_REQUEST", "The body was cut off."));
      };
      if (signal.aborted) return finish();
      signal.addEventListener("abort", finish);
      request.on("data", (chunk: Buffer) => {
        length += chunk.length;
        chunks.push(chunk);
        const refusal = this.whyTooLarge(length, caller) ?? size.add(chunk) ?? whyNoRoom();
        if (refusal) giveUp(refusal);
      });
      request.on("end", () => resolve(Buffer.concat(chunks.splice(0))));
    });
  }
}
