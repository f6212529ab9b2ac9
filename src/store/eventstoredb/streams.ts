import {
  AccessDeniedError,
  ANY,
  type AppendExpectedRevision,
  BACKWARDS,
  END,
  type EventData,
  NO_STREAM,
  type ReadStreamOptions,
  type RecordedEvent,
  START,
  StreamDeletedError,
  StreamNotFoundError,
  streamNameFilter,
  WrongExpectedVersionError,
} from "@eventstore/db-client";
import { StoreUnavailable } from "../event-store.ts";
import { ReplyLost, readOnly } from "../log.ts";
import { type ServerUrl, unavailableAt } from "../server-url.ts";
import { isRefusal, Leader, NotSent, type Work } from "./leader.ts";

/** The client can report an error after its reader has gone, which would end the process. */
const ignore = (): void => {};

/**
 * The streams of one server or cluster. Events are numbered from 0. Every read and write requires
 * the leader, since a follower may not yet have what has been acknowledged.
 */
export class Streams {
  private readonly url: ServerUrl;
  private readonly timeoutMs: number;
  private readonly leader: Leader;

  constructor(url: ServerUrl, timeoutMs: number) {
    this.url = url;
    this.timeoutMs = timeoutMs;
    this.leader = new Leader(url, timeoutMs);
  }

  /** Writes the events if the first would get that number, and says whether they are there. */
  async append(stream: string, number: number | "any", events: EventData[]): Promise<boolean> {
    const expectedRevision: AppendExpectedRevision =
      number === "any" ? ANY : number === 0 ? NO_STREAM : BigInt(number - 1);
    const result = await this.leader
      .call("write", async ({ client, credentials }) => {
        try {
          const deadline = 2 * this.timeoutMs;
          const options = { expectedRevision, credentials, deadline, requiresLeader: true };
          return await client.appendToStream(stream, events, options);
        } catch (error) {
          if (error instanceof WrongExpectedVersionError) return undefined;
          throw error;
        }
      })
      .catch((error: unknown) => {
        if (error instanceof AccessDeniedError) {
          throw readOnly(this.url.description, `this user may not append to "${stream}"`);
        }
        const failure = unavailableAt(this.url, error);
        throw isRefusal(error) || error instanceof NotSent
          ? failure
          : new ReplyLost(failure.message);
      });
    if (!result?.success) return false;
    if (number === "any" || result.nextExpectedRevision === BigInt(number + events.length - 1)) {
      return true;
    }
    // A soft-deleted stream passes for a new one, but goes on from its old numbers.
    throw new StoreUnavailable(`The stream "${stream}" was deleted, and cannot be used again.`);
  }

  /** Stops after the event that reaches `maxBytes`. A stream that is absent or deleted has no events. */
  read(stream: string, options: ReadStreamOptions, maxBytes = Infinity): Promise<RecordedEvent[]> {
    return this.ask(async ({ client, credentials }, progress) => {
      const reading = client
        .readStream(stream, { ...options, credentials, requiresLeader: true })
        .on("error", ignore);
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
        if (!(error instanceof StreamNotFoundError || error instanceof StreamDeletedError)) {
          throw error;
        }
      }
      return events;
    });
  }

  async newest(stream: string): Promise<RecordedEvent | undefined> {
    return (await this.read(stream, { direction: BACKWARDS, fromRevision: END, maxCount: 1 }))[0];
  }

  /** A soft delete, after which the server's next scavenge frees the space. */
  async delete(stream: string): Promise<void> {
    await this.ask(({ client, credentials }) =>
      client.deleteStream(stream, { credentials, requiresLeader: true }),
    );
  }

  /**
   * The streams whose names have a prefix, found by a pass over the server's whole log, which by
   * default only an administrator may read.
   */
  namesFrom(prefix: string): Promise<Set<string>> {
    return this.ask(async ({ client, credentials }, progress) => {
      const names = new Set<string>();
      let quiet: NodeJS.Timeout | undefined;
      const onward = (): void => {
        progress();
        quiet?.refresh();
      };
      const filter = streamNameFilter({ prefixes: [prefix], checkpointReached: onward });
      const subscription = client.subscribeToAll({ fromPosition: START, filter, credentials });
      try {
        await new Promise((resolve, reject) => {
          // Servers before 23.10 do not say that a subscription has caught up.
          quiet = setTimeout(resolve, this.timeoutMs / 2);
          subscription.on("caughtUp", () => setImmediate(resolve)).on("error", reject);
          subscription.on("data", ({ event }) => {
            onward();
            if (event) names.add(event.streamId);
          });
        });
      } finally {
        clearTimeout(quiet);
        subscription.unsubscribe().catch(ignore);
      }
      return names;
    });
  }

  /** A catch-up subscription that rings for each event from that number on. */
  async subscribe(
    stream: string,
    from: number,
    ring: () => void,
    signal: AbortSignal,
  ): Promise<void> {
    const connection = await this.leader.connect();
    if (signal.aborted) return;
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
    this.leader.close();
  }

  /** Makes a call that is safe to repeat. */
  private ask<T>(work: Work<T>): Promise<T> {
    return this.leader.call("read", work).catch((error: unknown) => {
      throw unavailableAt(this.url, error);
    });
  }
}
