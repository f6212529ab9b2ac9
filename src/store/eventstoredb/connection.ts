import { type Credentials, type EndPoint, EventStoreDBClient } from "@eventstore/db-client";
import type { ServerUrl } from "../server-url.ts";
import { withWatchdog } from "../watchdog.ts";

/** Members that version 6 of the client declares as protected. */
interface Internals {
  supports: () => Promise<boolean>;
  handleError: () => Promise<void>;
  getChannel: () => Promise<{ close(): void }>;
}

/** How long one node may be silent before the next is asked who leads. The client would wait 5 s. */
const GOSSIP_SECONDS = 2;

function addressOf({ scheme, hosts, query }: ServerUrl, leader: EndPoint | undefined): string {
  // The URL's own options come last, and so prevail.
  const options = `?gossipTimeout=${GOSSIP_SECONDS}&maxDiscoverAttempts=3${query.replace("?", "&")}`;
  if (leader) return `esdb://${leader.address}:${leader.port}${options}`;
  return `${scheme.replace("kurrentdb", "esdb")}://${hosts}${options}`;
}

/** One client, used until its first failure. The next one finds the cluster's leader anew. */
export class Connection {
  readonly client: EventStoreDBClient;
  /** Given with each call, since the client prints its whole URL when it warns of an option. */
  readonly credentials: Credentials | undefined;
  private readonly internals: Internals;
  private readonly calls = new Set<(reason: unknown) => void>();
  private readonly discoveryMs: number;
  private closedFor: Error | undefined;
  private discovery: Promise<unknown> | undefined;

  /** `leader` is a node that another has named as the leader. */
  constructor(url: ServerUrl, leader: EndPoint | undefined) {
    const { user, password, hosts } = url;
    this.client = EventStoreDBClient.connectionString(addressOf(url, leader));
    this.discoveryMs = hosts.split(",").length * GOSSIP_SECONDS * 1000;
    this.credentials = user ? { username: user, password } : undefined;
    this.internals = this.client as unknown as Internals;
    // Keeps to the plain Append call. With BatchAppend, one broken connection rejects the pending
    // appends of every client in the process, and a late reply to one of them throws uncaught.
    this.internals.supports = async () => false;
    // The client's own reconnection does not notice a server that hangs.
    this.internals.handleError = async () => {};
  }

  /** Resolves once a node is chosen. Silent nodes do not count against the time for a call. */
  discover(timeoutMs: number): Promise<unknown> {
    this.discovery ??= withWatchdog(timeoutMs + this.discoveryMs, () =>
      this.run(() => this.internals.getChannel()),
    );
    return this.discovery;
  }

  /** Fails if the connection is closed first: a cancelled read would seem to have reached the end. */
  run<T>(work: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.closedFor) return reject(this.closedFor);
      this.calls.add(reject);
      work()
        .then(resolve, reject)
        .finally(() => this.calls.delete(reject));
    });
  }

  close(reason: Error): void {
    this.closedFor = reason;
    for (const reject of this.calls) reject(reason);
    void this.client.dispose();
    if (!this.discovery) return;
    this.internals.getChannel().then(
      (channel) => channel.close(),
      () => {},
    );
  }
}
