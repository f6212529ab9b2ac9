import {
  AccessDeniedError,
  type AppendExpectedRevision,
  type EventData,
  MaxAppendSizeExceededError,
  NO_STREAM,
  type ReadStreamOptions,
  type RecordedEvent,
  START,
  StreamDeletedError,
  StreamNotFoundError,
  WrongExpectedVersionError,
} from "@eventstore/db-client";
import { StoreUnavailable } from "../event-store.ts";
import { closed, ReplyLost } from "../log.ts";
import { type ServerUrl, unavailableAt } from "../server-url.ts";
import { withWatchdog } from "../watchdog.ts";
import { Connection } from "./connection.ts";

/** Answers by which the server says that it wrote nothing. */
const REFUSALS = [AccessDeniedError, MaxAppendSizeExceededError, StreamDeletedError];

/** The client can report an error after its reader has gone, which would end the process. */
const ignore = (): void => {};

/** The streams of one server, with time-outs and reconnection. Events are numbered from 0. */
export class Streams {
  private readonly url: ServerUrl;
  private readonly timeoutMs: number;
  private connection: Connection | undefined;
  private isClosed = false;

  constructor(url: ServerUrl, timeoutMs: number) {
    this.url = url;
    this.timeoutMs = timeoutMs;
  }

  /** Writes the event if it would get that number, and says whether it did. */
  async append(stream: string, number: number, event: EventData): Promise<boolean> {
    const expectedRevision: AppendExpectedRevision = number === 0 ? NO_STREAM : BigInt(number - 1);
    const result = await this.call(async ({ client, credentials }) => {
      try {
        const options = { expectedRevision, credentials, deadline: 2 * this.timeoutMs };
        return await client.appendToStream(stream, event, options);
      } catch (error) {
        if (error instanceof WrongExpectedVersionError) return undefined;
        throw error;
      }
    }).catch((error: unknown) => {
      const failure = unavailableAt(this.url, error);
      throw REFUSALS.some((type) => error instanceof type)
        ? failure
        : new ReplyLost(failure.message);
    });
    if (!result?.success) return false;
    if (result.nextExpectedRevision === BigInt(number)) return true;
    // A soft-deleted stream passes for a new one, but goes on from its old numbers.
    throw new StoreUnavailable(`The stream "${stream}" was deleted, and cannot be used again.`);
  }

  /** Stops after the event that reaches `maxBytes`. A stream that does not exist has no events. */
  read(stream: string, options: ReadStreamOptions, maxBytes = Infinity): Promise<RecordedEvent[]> {
    return this.call(async ({ client, credentials }, progress) => {
      const reading = client.readStream(stream, { ...options, credentials }).on("error", ignore);
      const events: RecordedEvent[] = [];
      let bytes = 0;
      try {
        for await (const { event } of reading) {
          progress();
          if (event) events.push(event);
          if (event?.data instanceof Uint8Array) bytes += event.data.length;
          if (bytes < maxBytes) continue;
          await reading.cancel();
          break;
        }
      } catch (error) {
        if (!(error instanceof StreamNotFoundError)) throw error;
      }
      return events;
    }).catch((error: unknown) => {
      throw unavailableAt(this.url, error);
    });
  }

  /** A catch-up subscription that rings for each event from that number on. */
  async subscribe(
    stream: string,
    from: number,
    ring: () => void,
    signal: AbortSignal,
  ): Promise<void> {
    const connection = this.connect();
    const subscription = connection.client.subscribeToStream(stream, {
      // Unlike a read, a subscription starts after the event that it names.
      fromRevision: from === 0 ? START : BigInt(from - 1),
      credentials: connection.credentials,
    });
    let end = ignore;
    const ended = new Promise<void>((resolve) => {
      end = resolve;
    });
    subscription.on("data", ring).on("error", end).on("end", end);
    signal.addEventListener("abort", end);
    try {
      await connection.run(() => ended);
    } finally {
      end();
      signal.removeEventListener("abort", end);
      subscription.unsubscribe().catch(ignore);
    }
  }

  close(): void {
    this.isClosed = true;
    this.disconnect(closed(this.url.description));
  }

  private async call<T>(
    work: (connection: Connection, progress: () => void) => Promise<T>,
  ): Promise<T> {
    const connection = this.connect();
    try {
      return await withWatchdog(this.timeoutMs, (progress) =>
        connection.run(() => work(connection, progress)),
      );
    } catch (error) {
      // Other calls get only the words: a refusal of this one says nothing of their outcome.
      if (connection === this.connection) this.disconnect(unavailableAt(this.url, error));
      throw error;
    }
  }

  private connect(): Connection {
    if (this.isClosed) throw closed(this.url.description);
    this.connection ??= new Connection(this.url);
    return this.connection;
  }

  private disconnect(reason: StoreUnavailable): void {
    this.connection?.close(reason);
    this.connection = undefined;
  }
}
