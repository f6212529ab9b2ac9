import { type Credentials, EventStoreDBClient } from "@eventstore/db-client";
import type { ServerUrl } from "../server-url.ts";

/** Members that version 6 of the client declares as protected. */
interface Internals {
  supports: () => Promise<boolean>;
  handleError: () => Promise<void>;
  getChannel: () => Promise<{ close(): void }>;
}

/** One client, used until its first failure. The next one finds the cluster's leader anew. */
export class Connection {
  readonly client: EventStoreDBClient;
  /** Given with each call, since the client prints its whole URL when it warns of an option. */
  readonly credentials: Credentials | undefined;
  private readonly internals: Internals;
  private readonly calls = new Set<(reason: unknown) => void>();

  constructor({ scheme, hosts, query, user, password }: ServerUrl) {
    this.client = EventStoreDBClient.connectionString(
      `${scheme.replace("kurrentdb", "esdb")}://${hosts}${query}`,
    );
    this.credentials = user ? { username: user, password } : undefined;
    this.internals = this.client as unknown as Internals;
    // Keeps to the plain Append call. With BatchAppend, one broken connection rejects the pending
    // appends of every client in the process, and a late reply to one of them throws uncaught.
    this.internals.supports = async () => false;
    // The client's own reconnection does not notice a server that hangs.
    this.internals.handleError = async () => {};
  }

  /** Fails if the connection is closed first: a cancelled read would seem to have reached the end. */
  run<T>(work: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.calls.add(reject);
      work()
        .then(resolve, reject)
        .finally(() => this.calls.delete(reject));
    });
  }

  close(reason: unknown): void {
    for (const reject of this.calls) reject(reason);
    void this.client.dispose();
    this.internals.getChannel().then(
      (channel) => channel.close(),
      () => {},
    );
  }
}
