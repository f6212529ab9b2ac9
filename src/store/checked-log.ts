import { setTimeout as sleep, setImmediate as yieldTurn } from "node:timers/promises";
import { append } from "./append.ts";
import { seal } from "./checksum.ts";
import { type CheckedPage, checkPage } from "./damage.ts";
import { Doorbell } from "./doorbell.ts";
import {
  type EventLog,
  type LogName,
  type SealedRecord,
  type StoredRecord,
  StoreForked,
  StoreUnavailable,
} from "./event-store.ts";
import type { HeldRecords } from "./fork/held-records.ts";
import { Diverged, type Log } from "./log.ts";

const REWATCH_MS = 250;
/** Hashing and writing this many characters each take long enough to let readers in between. */
const LARGE_RECORD = 250_000;

/** What a log has from its store. */
export interface Owner {
  readonly description: string;
  readonly settleMs: number;
  isClosed(): boolean;
  /** Runs a call, unless the store is closed or forked. `Diverged` from it raises the alarm. */
  guard<T>(call: () => Promise<T>): Promise<T>;
}

/** Checksums, retries and following, over any database's log. */
export class CheckedLog implements EventLog {
  readonly description: string;
  private readonly name: LogName;
  private readonly log: Log;
  private readonly held: HeldRecords;
  private readonly owner: Owner;
  private readonly followers = new Map<Doorbell, () => void>();

  constructor(name: LogName, log: Log, held: HeldRecords, owner: Owner) {
    this.description = owner.description;
    this.name = name;
    this.log = log;
    this.held = held;
    this.owner = owner;
  }

  append(record: StoredRecord): Promise<"appended" | "conflict"> {
    return this.owner.guard(async () => {
      const isLarge = record.payload.length > LARGE_RECORD;
      if (isLarge) await yieldTurn();
      const sealed = seal(record);
      if (isLarge) await yieldTurn();
      const follows = this.held.checksumAt(record.revision - 1);
      const outcome = await append(this.log, sealed, follows, this.owner.settleMs);
      if (outcome === "appended") this.hold([sealed]);
      else await this.confirm();
      if (outcome === "gap") {
        // Not a conflict: a writer that is ahead of its store would catch up and try again for ever.
        throw new StoreUnavailable(
          `Revision ${record.revision} was refused, as it is not the next one in the store ${this.description}.`,
        );
      }
      // Not at once, so that the writer's answer goes out first.
      if (this.followers.size > 0) setImmediate(() => this.wakeFollowers());
      return outcome;
    });
  }

  checksumAt(revision: number): string | undefined {
    return this.held.checksumAt(revision);
  }

  read(afterRevision: number): AsyncIterable<readonly SealedRecord[]> {
    return this.pagesAfter(() => afterRevision);
  }

  async *follow(
    afterRevision: number,
    signal: AbortSignal,
    reached = (): number => 0,
  ): AsyncIterable<readonly SealedRecord[]> {
    if (signal.aborted) return;
    const bell = new Doorbell();
    const ended = new AbortController();
    const end = (): void => {
      ended.abort();
      bell.ring();
    };
    signal.addEventListener("abort", end);
    this.followers.set(bell, end);
    let last = afterRevision;
    const position = (): number => Math.max(last, reached());
    let watching = false;
    try {
      while (!ended.signal.aborted && !this.owner.isClosed()) {
        try {
          for await (const page of this.pagesAfter(position)) {
            if (ended.signal.aborted) return;
            last = page[page.length - 1].revision;
            yield page;
          }
          if (!watching) void this.keepWatching(position, bell, ended.signal);
          watching = true;
        } catch (error) {
          if (!(error instanceof StoreUnavailable) || error instanceof StoreForked) throw error;
        }
        await bell.wait(this.log.pollMs);
      }
    } finally {
      end();
      signal.removeEventListener("abort", end);
      this.followers.delete(bell);
    }
  }

  /** Throws `Diverged` unless the database has the newest record that is held. */
  async confirm(): Promise<void> {
    const { revision } = this.held;
    if (revision === 0) return;
    if ((await this.log.checksumAt(revision)) !== this.held.checksumAt(revision)) {
      throw new Diverged("it has been rolled back or replaced");
    }
  }

  wakeFollowers(): void {
    for (const bell of this.followers.keys()) bell.ring();
  }

  endFollowers(): void {
    for (const end of this.followers.values()) end();
  }

  /** `skipTo` is asked before each page. */
  private async *pagesAfter(skipTo: () => number): AsyncIterable<readonly SealedRecord[]> {
    for (let last = 0; ; await yieldTurn()) {
      last = Math.max(last, skipTo());
      const { sound, damage } = await this.owner.guard(() => this.page(last));
      last += sound.length;
      if (sound.length > 0) yield sound;
      if (damage) throw damage;
      if (sound.length === 0) return;
    }
  }

  private async page(afterRevision: number): Promise<CheckedPage> {
    // Taken first: what is appended while the page is on its way need not be in it.
    const newest = this.held.revision;
    const page = await this.log.page(afterRevision);
    const isLinked = afterRevision > newest || page.follows === this.held.checksumAt(afterRevision);
    if (!isLinked || (page.records.length === 0 && afterRevision < newest)) {
      await this.confirm();
      throw new StoreUnavailable(
        `The store ${this.description} gave an answer that is out of date.`,
      );
    }
    const checked = checkPage(this.name, page, afterRevision);
    this.hold(checked.sound);
    return checked;
  }

  private hold(records: readonly SealedRecord[]): void {
    if (!this.held.add(records)) throw new Diverged("it has been rolled back or replaced");
  }

  /** A watch only shortens the wait for the next poll, so one that fails loses nothing. */
  private async keepWatching(
    last: () => number,
    bell: Doorbell,
    signal: AbortSignal,
  ): Promise<void> {
    while (this.log.watch && !signal.aborted) {
      await this.log.watch(last(), bell.ring, signal).catch(() => {});
      await sleep(REWATCH_MS, undefined, { signal }).catch(() => {});
    }
  }
}
