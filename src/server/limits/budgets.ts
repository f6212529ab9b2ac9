import { RateLimiterMemory } from "rate-limiter-flexible";
import type { HttpRefusal } from "../reply.ts";
import { Places } from "./places.ts";
import { REQUEST_PRICE } from "./prices.ts";
import { tooMany } from "./refusal.ts";
import { Turns } from "./turns.ts";

const AT_ONCE = 2;

/**
 * What each actor may ask of this instance. Work is charged once it is done, when its true cost is
 * known. The places keep an actor from starting much of it before then.
 */
export class Budgets {
  readonly costlyReads = new Places(AT_ONCE);
  readonly dryRuns = new Places(AT_ONCE);
  /** Apart from dry runs, as one can take minutes. */
  readonly searches = new Places(AT_ONCE);
  readonly turns = new Turns();
  private readonly spent: RateLimiterMemory;
  private readonly perMinute: number;

  constructor(perMinute: number) {
    this.perMinute = perMinute;
    this.spent = new RateLimiterMemory({ points: perMinute, duration: 60 });
  }

  /** Charges for one more request, or throws an HttpRefusal. */
  async admit(actor: string): Promise<void> {
    const refusal = await this.whyNot(actor);
    if (refusal) throw refusal;
    this.charge(actor, REQUEST_PRICE);
  }

  charge(actor: string, cost: number): void {
    if (cost > 0) void this.spent.penalty(actor, Math.ceil(cost));
  }

  /** Until the actor has a budget again; 0 if some is left. */
  async secondsToWait(actor: string): Promise<number> {
    const spent = await this.spent.get(actor);
    return spent?.remainingPoints === 0 ? Math.max(0, Math.ceil(spent.msBeforeNext / 1000)) : 0;
  }

  async whyNot(actor: string): Promise<HttpRefusal | undefined> {
    const seconds = await this.secondsToWait(actor);
    if (seconds === 0) return undefined;
    return tooMany(`This actor's requests have cost ${this.perMinute} within a minute.`, seconds);
  }
}
