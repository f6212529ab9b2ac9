// Not a database: just enough of EventStoreDB's gRPC interface to run the real client against.
import { promisify } from "node:util";
import gossipService from "@eventstore/db-client/generated/gossip_grpc_pb.js";
import gossip, { type ClusterInfo } from "@eventstore/db-client/generated/gossip_pb.js";
import streamsService from "@eventstore/db-client/generated/streams_grpc_pb.js";
import { Server, ServerCredentials, type sendUnaryData } from "@grpc/grpc-js";
import { append } from "./append.ts";
import { EventLog } from "./event-log.ts";
import { read } from "./read.ts";

export interface StandIn {
  readonly url: string;
  /** For tests to look into, or damage. */
  readonly log: EventLog;
  /** Drops every connection and listens again on the same port, with the same events. */
  restart(): Promise<void>;
  stop(): Promise<void>;
}

function clusterOfOne(port: number): ClusterInfo {
  const leader = new gossip.MemberInfo()
    .setState(gossip.MemberInfo.VNodeState.LEADER)
    .setIsAlive(true)
    .setHttpEndPoint(new gossip.EndPoint().setAddress("127.0.0.1").setPort(port));
  return new gossip.ClusterInfo().setMembersList([leader]);
}

async function serve(log: EventLog, wanted: number): Promise<{ server: Server; port: number }> {
  const server = new Server();
  server.addService(streamsService.StreamsService, {
    read: (call: Parameters<typeof read>[1]) => read(log, call),
    append: (call: Parameters<typeof append>[1], reply: sendUnaryData<unknown>) =>
      append(log, call).then((response) => reply(null, response), reply),
  });
  server.addService(gossipService.GossipService, {
    read: (_: unknown, reply: sendUnaryData<ClusterInfo>) => reply(null, clusterOfOne(port)),
  });
  const bind = promisify(server.bindAsync.bind(server));
  const port = await bind(`127.0.0.1:${wanted}`, ServerCredentials.createInsecure());
  return { server, port };
}

export async function startStandIn(): Promise<StandIn> {
  const log = new EventLog();
  let running = await serve(log, 0);
  const stop = async (): Promise<void> => running.server.forceShutdown();
  return {
    url: `esdb://127.0.0.1:${running.port}?tls=false`,
    log,
    async restart() {
      await stop();
      running = await serve(log, running.port);
    },
    stop,
  };
}
