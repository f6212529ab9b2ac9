import { setTimeout as sleep, setImmediate as yieldTurn } from "node:timers/promises";
import { append } from "./append.ts";
import { checksumOf, type SealedRecord, seal } from "./checksum.ts";
import { Doorbell } from "./doorbell.ts";
import {
  DamagedRecord,
  type EventStore,
  type StoredRecord,
  StoreUnavailable,
} from "./event-store.ts";
import { closed, type Log } from "./log.ts";

const REWATCH_MS = 250;
/** Hashing and writing this many characters each take long enough to let readers in between. */
const LARGE_RECORD = 250_000;

const missing = (revision: number): DamagedRecord => new DamagedRecord(revision, "it is missing.");

function damageOf(record: SealedRecord, expected: number): DamagedRecord | undefined {
  if (record.revision !== expected) return missing(expected);
  if (record.checksum === checksumOf(record)) return undefined;
  return new DamagedRecord(expected, "it does not match its checksum.");
}

/** Checksums, retries and following, over any database. */
export class LogStore implements EventStore {
  readonly description: string;
  private readonly log: Log;
  private readonly settleMs: number;
  private readonly followers = new Map<Doorbell, () => void>();
  private closing: Promise<void> | undefined;

  /** `settleMs` is how long to keep trying to learn the outcome of an append. */
  constructor(log: Log, settleMs: number) {
    this.description = log.description;
    this.log = log;
    this.settleMs = settleMs;
  }

  async append(record: StoredRecord): Promise<"appended" | "conflict"> {
    this.requireOpen();
    const isLarge = record.payload.length > LARGE_RECORD;
    if (isLarge) await yieldTurn();
    const sealed = seal(record);
    if (isLarge) await yieldTurn();
    const outcome = await append(this.log, sealed, this.settleMs);
    for (const bell of this.followers.keys()) bell.ring();
    return outcome;
  }

  async *read(afterRevision: number): AsyncIterable<readonly StoredRecord[]> {
    for (let last = afterRevision; ; await yieldTurn()) {
      this.requireOpen();
      const { records, reached } = await this.log.page(last);
      if (records.length === 0) {
        if (reached > last) throw missing(last + 1);
        return;
      }
      const sound: StoredRecord[] = [];
      let damage: DamagedRecord | undefined;
      for (const record of records) {
        damage = damageOf(record, last + 1);
        if (damage) break;
        sound.push({ revision: ++last, payload: record.payload });
      }
      if (sound.length > 0) yield sound;
      if (damage) throw damage;
    }
  }

  async *follow(
    afterRevision: number,
    signal: AbortSignal,
  ): AsyncIterable<readonly StoredRecord[]> {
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
    let watching = false;
    try {
      while (!ended.signal.aborted && !this.closing) {
        try {
          for await (const page of this.read(last)) {
            if (ended.signal.aborted) return;
            last += page.length;
            yield page;
          }
          if (!watching) void this.keepWatching(() => last, bell, ended.signal);
          watching = true;
        } catch (error) {
          if (!(error instanceof StoreUnavailable)) throw error;
        }
        await bell.wait(this.log.pollMs);
      }
    } finally {
      end();
      signal.removeEventListener("abort", end);
      this.followers.delete(bell);
    }
  }

  async ping(): Promise<void> {
    this.requireOpen();
    await this.log.ping();
  }

  close(): Promise<void> {
    for (const end of this.followers.values()) end();
    this.closing ??= this.log.close();
    return this.closing;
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

  private requireOpen(): void {
    if (this.closing) throw closed(this.description);
  }
}
