import type { Outcome } from "../commands/runner/outcome.ts";
import type { Caller } from "../commands/runner/roles.ts";
import type { Service } from "../commands/runner/service.ts";
import { type Day, dayOf, isoDay, type Seconds } from "../domain/time.ts";
import type { Monitor } from "./monitor.ts";

const NIGHTLY: Caller = { actor: "nightly", role: "planner" };
const RETRY_MS = 60_000;

/** Publishes an LRP once a day. A time that had passed when it started is not made up for. */
export class Nightly {
  private readonly service: Service;
  private readonly timeOfDay: Seconds;
  private readonly clock: () => number;
  private readonly monitor: Monitor;
  private lastDone: Day;
  private notBefore = -Infinity;

  constructor(service: Service, timeOfDay: Seconds, clock: () => number, monitor: Monitor) {
    this.service = service;
    this.timeOfDay = timeOfDay;
    this.clock = clock;
    this.monitor = monitor;
    this.lastDone = this.lastDue();
  }

  /** Call it often. It looks at the clock, so a machine that slept publishes when it wakes. */
  async tick(): Promise<void> {
    const day = this.lastDue();
    if (day <= this.lastDone || this.clock() < this.notBefore) return;
    this.notBefore = Infinity;
    if (await this.publish(day)) this.lastDone = day;
    this.notBefore = this.clock() + RETRY_MS;
  }

  private lastDue(): Day {
    return dayOf(this.clock() / 1000 - this.timeOfDay);
  }

  /** False if it should be tried again. */
  private async publish(day: Day): Promise<boolean> {
    const { history } = this.service;
    const { present } = history;
    const idempotencyKey = `nightly-${isoDay(day)}`;
    if (!present.setup || history.commitWithKey(idempotencyKey)) return true;

    const from = Math.min(Math.max(day, present.planningDate), present.settings.horizon.lastDay);
    const input = { from: isoDay(from), reason: "The nightly LRP.", idempotencyKey };
    const start = performance.now();
    let outcome: Outcome | undefined;
    try {
      outcome = await this.service.execute("publishLrp", input, NIGHTLY);
    } catch (err) {
      this.monitor.log.error({ err }, "The nightly LRP failed, and will be tried again");
    }
    this.monitor.command("publishLrp", NIGHTLY, outcome, (performance.now() - start) / 1000);
    return outcome?.errors.length === 0;
  }
}
