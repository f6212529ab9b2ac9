import { promisify } from "node:util";
import gossipService from "@eventstore/db-client/generated/gossip_grpc_pb.js";
import gossip from "@eventstore/db-client/generated/gossip_pb.js";
import streamsService from "@eventstore/db-client/generated/streams_grpc_pb.js";
import messages from "@eventstore/db-client/generated/streams_pb.js";
import { type Metadata, Server, ServerCredentials } from "@grpc/grpc-js";
import type { Certificate } from "../certificate.ts";
import { append } from "./append.ts";
import { accessDenied, notLeader, unauthenticated } from "./errors.ts";
import { ALL, type EventLog } from "./event-log.ts";
import { read } from "./read.ts";

export interface User {
  readonly password: string;
  readonly isAdmin?: boolean;
  /** The streams that the user may append to or delete. By default, all. */
  mayWrite?: RegExp;
}

export interface Cluster {
  readonly nodes: readonly Node[];
  readonly leader: Node;
  /** The leader's. */
  readonly log: EventLog;
  /** What the other nodes have. */
  readonly lagging: EventLog;
  /** Called before a node decides whether to take a write. */
  beforeWrite(stream: string): void;
  readonly certificate?: Certificate;
  readonly users?: Readonly<Record<string, User>>;
}

/** One server of a stand-in. */
export class Node {
  port = 0;
  /** It takes calls and answers none. */
  isSilent = false;
  private server: Server | undefined;
  private readonly cluster: Cluster;

  constructor(cluster: Cluster) {
    this.cluster = cluster;
  }

  async start(): Promise<void> {
    const server = new Server();
    const heard =
      (handle) =>
      async (call, reply = (error) => call.emit("error", error)) => {
        try {
          const response = this.isSilent ? undefined : await handle(call);
          if (response) reply(null, response);
        } catch (error) {
          reply(error);
        }
      };
    server.addService(streamsService.StreamsService, {
      read: heard((call) => read(call, (stream) => this.admit(call.metadata, "read", stream))),
      append: heard((call) => append(call, (stream) => this.admit(call.metadata, "write", stream))),
      delete: heard(({ request, metadata }) => {
        const name = request.getOptions().getStreamIdentifier().getStreamName_asU8();
        const stream = Buffer.from(name).toString();
        this.admit(metadata, "write", stream).delete(stream);
        return new messages.DeleteResp();
      }),
    });
    server.addService(gossipService.GossipService, { read: heard(() => this.gossip()) });
    const { certificate } = this.cluster;
    const credentials = certificate
      ? ServerCredentials.createSsl(null, [
          { private_key: certificate.key, cert_chain: certificate.cert },
        ])
      : ServerCredentials.createInsecure();
    const bind = promisify(server.bindAsync.bind(server));
    this.port = await bind(`127.0.0.1:${this.port}`, credentials);
    this.server = server;
  }

  stop(): void {
    this.server?.forceShutdown();
  }

  /** Unless the leader is required, a follower reads its own events and passes writes on. */
  private admit(metadata: Metadata, kind: "read" | "write", stream: string): EventLog {
    if (kind === "write") this.cluster.beforeWrite(stream);
    const { leader, log, lagging, users } = this.cluster;
    if (users) {
      const login = String(metadata.get("authorization")[0] ?? "").replace("Basic ", "");
      const [name, password] = Buffer.from(login, "base64").toString().split(/:(.*)/);
      const user = users[name];
      if (!user || user.password !== password) throw login ? unauthenticated() : accessDenied();
      if (stream === ALL && !user.isAdmin) throw accessDenied();
      if (kind === "write" && user.mayWrite?.test(stream) === false) throw accessDenied();
    }
    if (this === leader) return log;
    if (metadata.get("requires-leader")[0] === "true") throw notLeader(leader.port);
    return kind === "write" ? log : lagging;
  }

  private gossip() {
    const { LEADER, FOLLOWER } = gossip.MemberInfo.VNodeState;
    const members = this.cluster.nodes.map((node) =>
      new gossip.MemberInfo()
        .setState(node === this.cluster.leader ? LEADER : FOLLOWER)
        .setIsAlive(!node.isSilent)
        .setHttpEndPoint(new gossip.EndPoint().setAddress("127.0.0.1").setPort(node.port)),
    );
    return new gossip.ClusterInfo().setMembersList(members);
  }
}
