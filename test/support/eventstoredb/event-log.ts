import { EventEmitter } from "node:events";

export interface StoredEvent {
  readonly id: string;
  readonly type: string;
  readonly contentType: string;
  readonly data: Uint8Array;
  readonly metadata: Uint8Array;
}

export interface Written {
  readonly stream: string;
  readonly number: number;
  readonly event: StoredEvent;
}

/** Emitted whenever any stream grows. */
export const ALL = "$all";

/** One node's streams. It emits a stream's name when the stream grows. */
export class EventLog extends EventEmitter {
  /** An event's number is its index. A deleted or scavenged event leaves `undefined` in its place. */
  readonly streams = new Map<string, (StoredEvent | undefined)[]>();
  /** Every event in the order of writing, deleted ones too, as before a scavenge. */
  readonly all: Written[] = [];
  /** Sees each append that has events before it is made, and may throw to fail it. */
  beforeAppend: (stream: string) => void | Promise<void> = () => {};
  /** The same once it is made, so that to throw is to lose the reply. */
  afterAppend: (stream: string) => void | Promise<void> = () => {};
  private readonly deleted = new Set<string>();

  constructor() {
    super();
    this.setMaxListeners(0);
  }

  events(stream: string): (StoredEvent | undefined)[] {
    return this.streams.get(stream) ?? [];
  }

  exists(stream: string): boolean {
    return this.events(stream).length > 0 && !this.deleted.has(stream);
  }

  /**
   * `expected` is the number of the last event, or −1 for no stream. It returns the number of the
   * last of these events, also if their ids show that they are in that place already.
   */
  append(stream: string, expected: number | "any", events: readonly StoredEvent[]) {
    const held = this.events(stream);
    const after =
      expected === "any" ? held.findIndex((each) => each?.id === events[0]?.id) - 1 : expected;
    if (events.length > 0 && events.every(({ id }, index) => held[after + 1 + index]?.id === id)) {
      return after + events.length;
    }
    const isExpected = expected === held.length - 1 || (expected === -1 && !this.exists(stream));
    if (expected !== "any" && !isExpected) return undefined;
    for (const event of events) this.all.push({ stream, number: held.push(event) - 1, event });
    this.streams.set(stream, held);
    this.deleted.delete(stream);
    this.emit(stream);
    this.emit(ALL);
    return held.length - 1;
  }

  /** A soft delete: the stream is absent, and goes on from its old numbers if it is written again. */
  delete(stream: string): void {
    this.events(stream).fill(undefined);
    this.deleted.add(stream);
  }

  /** Keeps only the first events of the whole log, as the restore of an old backup would. */
  rollBackTo(length: number): void {
    for (const { stream } of this.all.splice(length)) this.events(stream).pop();
  }
}
