import { CheckedLog, type Owner } from "./checked-log.ts";
import {
  type EventStore,
  LOG_NAMES,
  type LogName,
  type SealedRecord,
  type StoredRecord,
  type StoreForked,
} from "./event-store.ts";
import { Alarm } from "./fork/alarm.ts";
import type { Receipt } from "./fork/receipt.ts";
import { closed, type Database } from "./log.ts";
import type { StoreOptions } from "./options.ts";

/** A store over any database: two checked logs under one alarm. */
export class LogStore implements EventStore {
  readonly description: string;
  readonly scenarios: CheckedLog;
  readonly forked: Promise<StoreForked>;
  private readonly plan: CheckedLog;
  private readonly database: Database;
  private readonly receipt: Receipt | undefined;
  private readonly alarm: Alarm;
  private readonly owner: Owner;
  private closing: Promise<void> | undefined;

  constructor(database: Database, options: StoreOptions, receipt?: Receipt) {
    const { description } = database;
    const alarm = new Alarm(database, options, receipt);
    this.owner = {
      description,
      settleMs: options.settleMs,
      isClosed: () => this.closing !== undefined,
      guard: (call) => (this.closing ? Promise.reject(closed(description)) : alarm.guard(call)),
    };
    const checked = (name: LogName): CheckedLog =>
      new CheckedLog(name, database[name], alarm.held[name], this.owner);
    this.description = description;
    this.database = database;
    this.alarm = alarm;
    this.receipt = receipt;
    this.plan = checked("plan");
    this.scenarios = checked("scenarios");
    this.forked = alarm.raised;
    void this.forked.then(() => {
      for (const name of LOG_NAMES) this[name].wakeFollowers();
    });
  }

  append(record: StoredRecord): Promise<"appended" | "conflict"> {
    return this.plan.append(record);
  }

  checksumAt(revision: number): string | undefined {
    return this.plan.checksumAt(revision);
  }

  read(afterRevision: number): AsyncIterable<readonly SealedRecord[]> {
    return this.plan.read(afterRevision);
  }

  follow(
    afterRevision: number,
    signal: AbortSignal,
    reached?: () => number,
  ): AsyncIterable<readonly SealedRecord[]> {
    return this.plan.follow(afterRevision, signal, reached);
  }

  ping(): Promise<readonly string[]> {
    return this.owner.guard(async () => {
      await this.confirm();
      const troubles = await this.database.ping();
      return this.receipt?.trouble ? [...troubles, this.receipt.trouble] : troubles;
    });
  }

  close(): Promise<void> {
    for (const name of LOG_NAMES) this[name].endFollowers();
    this.closing ??= this.release();
    return this.closing;
  }

  private async confirm(): Promise<void> {
    for (const name of LOG_NAMES) await this[name].confirm();
  }

  private async release(): Promise<void> {
    await this.alarm.lastLook(() => this.confirm());
    this.receipt?.close();
    await this.database.close();
  }
}
