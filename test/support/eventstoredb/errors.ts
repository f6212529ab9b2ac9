// The statuses and trailers of the server's RpcExceptions.cs.
import { Metadata, status } from "@grpc/grpc-js";

function failure(code: status, message: string, trailers: Record<string, string>): Error {
  const metadata = new Metadata();
  for (const [key, value] of Object.entries(trailers)) metadata.set(key, value);
  return Object.assign(new Error(message), { code, metadata });
}

export const tooLarge = (bytes: number): Error =>
  failure(status.INVALID_ARGUMENT, `Maximum Append Size of ${bytes} Exceeded.`, {
    exception: "maximum-append-size-exceeded",
    "maximum-append-size": String(bytes),
  });

export const notLeader = (port: number): Error =>
  failure(status.NOT_FOUND, "Leader info available", {
    exception: "not-leader",
    "leader-endpoint-host": "127.0.0.1",
    "leader-endpoint-port": String(port),
  });

export const accessDenied = (): Error =>
  failure(status.PERMISSION_DENIED, "Access Denied", { exception: "access-denied" });

export const unauthenticated = (): Error => failure(status.UNAUTHENTICATED, "Unauthenticated", {});
