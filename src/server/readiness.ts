import type { Service } from "../commands/service.ts";
import type { Log } from "./log.ts";

/** Whether this instance can take commands and shows the newest plan. Each change is logged. */
export class Readiness {
  private readonly service: Service;
  private readonly log: Log;
  private asking: Promise<string | undefined> | undefined;
  private lastReason: string | undefined;

  constructor(service: Service, log: Log) {
    this.service = service;
    this.log = log;
  }

  /** Anyone may ask, so callers share one question to the store, and are not told where it is. */
  whyNot(): Promise<string | undefined> {
    this.asking ??= this.ask().finally(() => {
      this.asking = undefined;
    });
    return this.asking;
  }

  private async ask(): Promise<string | undefined> {
    const { failure, store } = this.service;
    const error = failure ?? (await store.ping().catch((thrown: Error) => thrown));
    const reason = error
      ? failure
        ? "This instance no longer follows the store."
        : "The store does not answer."
      : undefined;
    if (reason !== this.lastReason) {
      if (error) this.log.error({ reason, cause: error.message }, "Not ready");
      else this.log.info("Ready again");
    }
    this.lastReason = reason;
    return reason;
  }
}
