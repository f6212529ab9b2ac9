import type { Service } from "../commands/runner/service.ts";
import { StoreForked, StoreReadOnly } from "../store/event-store.ts";
import type { Log } from "./log.ts";

/** Anyone may ask, so a reason does not say where the store is. The log has the cause. */
function reasonFor(error: Error, hasStoppedFollowing: boolean): string {
  if (error instanceof StoreForked) return "This instance's history is no longer the store's.";
  if (hasStoppedFollowing) return "This instance no longer follows the store.";
  return error instanceof StoreReadOnly ? "The store is read-only." : "The store does not answer.";
}

/** Whether this instance can take commands and shows the newest plan. Each change is logged. */
export class Readiness {
  private readonly service: Service;
  private readonly log: Log;
  private asking: Promise<string | undefined> | undefined;
  private lastReason: string | undefined;
  private lastTroubles: readonly string[] = [];

  constructor(service: Service, log: Log) {
    this.service = service;
    this.log = log;
    void service.store.forked.then((error) => this.report(error));
    void this.whyNot();
  }

  /** Callers share one question to the store. */
  whyNot(): Promise<string | undefined> {
    this.asking ??= this.ask().finally(() => {
      this.asking = undefined;
    });
    return this.asking;
  }

  private async ask(): Promise<string | undefined> {
    try {
      const troubles = await this.service.store.ping();
      for (const trouble of troubles) {
        if (!this.lastTroubles.includes(trouble)) this.log.warn(trouble);
      }
      this.lastTroubles = troubles;
      return this.report(this.service.failure);
    } catch (error) {
      const { failure } = this.service;
      return this.report(error instanceof StoreForked ? error : (failure ?? (error as Error)));
    }
  }

  private report(error: Error | undefined): string | undefined {
    const reason = error && reasonFor(error, error === this.service.failure);
    if (reason !== this.lastReason) {
      const lost = error instanceof StoreForked && { lost: error.losses, file: error.rescueFile };
      if (error) this.log.error({ reason, cause: error.message, ...lost }, "Not ready");
      else this.log.info("Ready again");
    }
    this.lastReason = reason;
    return reason;
  }
}
