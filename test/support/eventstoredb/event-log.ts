import { EventEmitter } from "node:events";

export interface StoredEvent {
  readonly id: string;
  readonly type: string;
  readonly contentType: string;
  readonly data: Uint8Array;
  readonly metadata: Uint8Array;
}

/** The stand-in's streams. It emits a stream's name when the stream grows. */
export class EventLog extends EventEmitter {
  /** An event's number is its index. A scavenged event leaves `undefined` in its place. */
  readonly streams = new Map<string, (StoredEvent | undefined)[]>();
  /** Sees each append before it is made, and may throw to fail it. */
  beforeAppend: (stream: string) => void | Promise<void> = () => {};

  events(stream: string): (StoredEvent | undefined)[] {
    return this.streams.get(stream) ?? [];
  }

  /** `expected` is the number of the last event, or −1 for no stream. */
  append(stream: string, expected: number | "any", events: readonly StoredEvent[]): boolean {
    const held = this.events(stream);
    if (expected !== "any" && expected !== held.length - 1) return false;
    held.push(...events);
    this.streams.set(stream, held);
    this.emit(stream);
    return true;
  }
}
