import {
  AccessDeniedError,
  CancelledError,
  type EndPoint,
  MaxAppendSizeExceededError,
  NotLeaderError,
  StreamDeletedError,
  UnavailableError,
} from "@eventstore/db-client";
import { closed } from "../log.ts";
import { reasonOf, type ServerUrl } from "../server-url.ts";
import { withWatchdog } from "../watchdog.ts";
import { Connection } from "./connection.ts";

const MOST_TRIES = 4;

/** Answers by which the server says that it did nothing. The connection is as good as before. */
const REFUSALS = [AccessDeniedError, MaxAppendSizeExceededError, StreamDeletedError];

export const isRefusal = (error: unknown): boolean =>
  REFUSALS.some((type) => error instanceof type);

/** A node that goes away cancels the calls that it has, and is unavailable to later ones. */
const isGone = (error: unknown): boolean =>
  error instanceof UnavailableError || error instanceof CancelledError;

/** A call failed before it was sent, or a node would not take it. */
export class NotSent extends Error {}

/** Another call found the connection to be of no more use, and closed it under this one. */
class Reconnecting extends Error {}

export type Work<T> = (connection: Connection, progress: () => void) => Promise<T>;

/** Takes calls to whichever node leads the cluster, with time-outs and reconnection. */
export class Leader {
  private readonly url: ServerUrl;
  private readonly timeoutMs: number;
  private connection: Connection | undefined;
  private named: EndPoint | undefined;
  private isClosed = false;

  constructor(url: ServerUrl, timeoutMs: number) {
    this.url = url;
    this.timeoutMs = timeoutMs;
  }

  /** A call is made again if a node turns it away, and a read also if its connection breaks. */
  async call<T>(kind: "read" | "write", work: Work<T>): Promise<T> {
    for (let tries = 1; ; tries++) {
      const wasConnected = this.connection !== undefined;
      const connection = await this.connect();
      try {
        return await withWatchdog(this.timeoutMs, (progress) =>
          connection.run(() => work(connection, progress)),
        );
      } catch (error) {
        if (isRefusal(error)) throw error;
        const isBroken = error instanceof Reconnecting || (wasConnected && isGone(error));
        this.drop(connection, error);
        if (error instanceof NotLeaderError) {
          if (tries === MOST_TRIES) throw new NotSent("its nodes do not agree on a leader");
        } else if (kind === "write" || !isBroken || tries === MOST_TRIES) throw error;
      }
    }
  }

  async connect(): Promise<Connection> {
    if (this.isClosed) throw closed(this.url.description);
    let { connection } = this;
    try {
      connection ??= new Connection(this.url, this.named);
      this.connection = connection;
      await connection.discover(this.timeoutMs);
      return connection;
    } catch (error) {
      if (connection) this.drop(connection, error);
      throw this.isClosed ? error : new NotSent(reasonOf(error));
    }
  }

  close(): void {
    this.isClosed = true;
    this.connection?.close(closed(this.url.description));
    this.connection = undefined;
  }

  private drop(connection: Connection, error: unknown): void {
    if (connection !== this.connection) return;
    const isRedirect = error instanceof NotLeaderError;
    this.named = isRedirect ? error.leader : undefined;
    this.connection = undefined;
    // Other calls get only the words: the fate of this one says nothing of theirs.
    const Kind = isRedirect || isGone(error) ? Reconnecting : Error;
    connection.close(new Kind(reasonOf(error)));
  }
}
