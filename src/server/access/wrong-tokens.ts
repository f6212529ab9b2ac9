import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import { RateLimiterMemory } from "rate-limiter-flexible";
import { tooMany } from "../limits/refusal.ts";
import type { Bearer } from "./bearer.ts";

/** How long each wrong token of a slowed address keeps its next from being checked. */
const DELAY_MS = 50;
const GOOD_TOKENS_KEPT = 10_000;

/**
 * Slows down an address that sends many wrong tokens. It is not locked out, as all the clients of a
 * proxy share one: a token that has been good passes as ever, and others are checked one at a time.
 */
export class WrongTokens {
  private readonly wrong: RateLimiterMemory;
  private readonly perMinute: number;
  private readonly wereGood = new LRUCache<string, true>({ max: GOOD_TOKENS_KEPT });
  private readonly beingChecked = new Set<string>();

  constructor(perMinute: number) {
    this.perMinute = perMinute;
    this.wrong = new RateLimiterMemory({ points: perMinute, duration: 60 });
  }

  /** The result of `verify`, where a string says why the token is wrong. It throws an HttpRefusal. */
  async attempt(
    address: string,
    token: string,
    verify: () => Promise<Bearer | string>,
  ): Promise<Bearer | string> {
    const digest = createHash("sha256").update(token).digest("base64");
    // An expired token is no guess, and its client must be told that it has expired.
    if (this.wereGood.get(digest)) return verify();
    const verified = async (): Promise<Bearer | string> => {
      const bearer = await verify();
      if (typeof bearer === "string") await this.wrong.penalty(address);
      else this.wereGood.set(digest, true);
      return bearer;
    };

    const sofar = await this.wrong.get(address);
    if (!sofar || sofar.remainingPoints > 0 || sofar.msBeforeNext <= 0) return verified();
    const refusal = tooMany(
      `This address has sent over ${this.perMinute} wrong tokens within a minute.`,
      Math.ceil(sofar.msBeforeNext / 1000),
    );
    if (this.beingChecked.has(address)) throw refusal;
    this.beingChecked.add(address);
    try {
      const bearer = await verified();
      if (typeof bearer !== "string") return bearer;
      await sleep(DELAY_MS);
      throw refusal;
    } finally {
      this.beingChecked.delete(address);
    }
  }
}
