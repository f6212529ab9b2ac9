// Not a database: just enough of EventStoreDB's gRPC interface to run the real client against.
import type { Certificate } from "../certificate.ts";
import { ALL, EventLog } from "./event-log.ts";
import { type Cluster, Node } from "./node.ts";

interface Options {
  readonly nodes?: number;
  /** How long an event takes to reach the followers. */
  readonly lagMs?: number;
  /** With one, it speaks TLS. */
  readonly certificate?: Certificate;
  /** With these, every call needs credentials. */
  readonly users?: Cluster["users"];
}

export class StandIn implements Cluster {
  readonly nodes: readonly Node[];
  /** Set it to hold an election. The new leader has every event, as a quorum would. */
  leader: Node;
  /** For tests to look into, or damage. */
  readonly log = new EventLog();
  readonly lagging = new EventLog();
  beforeWrite: Cluster["beforeWrite"] = () => {};
  readonly certificate?: Certificate;
  readonly users?: Cluster["users"];

  constructor({ nodes = 1, lagMs = 0, certificate, users }: Options) {
    this.nodes = Array.from({ length: nodes }, () => new Node(this));
    this.leader = this.nodes[0];
    this.certificate = certificate;
    this.users = users;
    if (nodes === 1) return;
    this.log.on(ALL, () => {
      const { length } = this.log.all;
      setTimeout(() => this.replicate(length), lagMs).unref();
    });
  }

  get url(): string {
    return this.urlOf(...this.nodes);
  }

  urlOf(...nodes: Node[]): string {
    const tls = this.certificate ? `tlsCAFile=${this.certificate.certFile}` : "tls=false";
    return `esdb://${nodes.map(({ port }) => `127.0.0.1:${port}`).join()}?${tls}`;
  }

  /** Drops every connection and listens again on the same ports, with the same events. */
  async restart(): Promise<void> {
    await this.stop();
    for (const node of this.nodes) await node.start();
  }

  readonly stop = async (): Promise<void> => {
    for (const node of this.nodes) node.stop();
  };

  private replicate(length: number): void {
    for (const { stream, number, event } of this.log.all.slice(this.lagging.all.length, length)) {
      this.lagging.append(stream, number - 1, [event]);
    }
  }
}

export async function startStandIn(options: Options = {}): Promise<StandIn> {
  const standIn = new StandIn(options);
  await standIn.restart();
  return standIn;
}
