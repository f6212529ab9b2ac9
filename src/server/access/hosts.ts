// Where the server may listen, and under which names it answers.
import { BlockList, isIP } from "node:net";
import { hostname } from "node:os";
import { quote } from "../../domain/problems.ts";
import type { ServerSettings } from "../options.ts";
import { HttpRefusal } from "../reply.ts";
import { needsToken } from "./authenticate.ts";

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

const HOST_HEADER = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d{1,5})?$/;

export function isLoopback(host: string): boolean {
  const family = isIP(host);
  if (family === 0) return host.toLowerCase() === "localhost";
  return LOOPBACK.check(host, family === 4 ? "ipv4" : "ipv6");
}

/** Why the server may not listen where it is told to, if it may not. */
export function whyNotListen(settings: ServerSettings): string | undefined {
  const { host, allowUnauthenticated } = settings;
  if (isLoopback(host) || needsToken(settings) || allowUnauthenticated) return undefined;
  return `Listening on ${quote(host)} would let anyone who can reach it change the plan. Set up tokens, or add --allow-unauthenticated.`;
}

/**
 * A page on another site can point its own name at this machine, and is then of the same origin as
 * the service. Only the Host header gives it away. An address cannot be pointed anywhere.
 */
export function hostChecker({
  host,
  allowedHosts,
}: Pick<ServerSettings, "host" | "allowedHosts">): (header: string | undefined) => void {
  const isPublic = !isLoopback(host);
  const given = [...allowedHosts, ...(isPublic ? [host, hostname()] : [])];
  const names = new Set(["localhost", "127.0.0.1", ...given.map((name) => name.toLowerCase())]);

  return (header = "") => {
    const [, address, name = address ?? ""] = HOST_HEADER.exec(header.toLowerCase()) ?? [];
    if (names.has(name) || isLoopback(name) || (isPublic && isIP(name) !== 0)) return;
    const message = `This service does not answer to the name ${quote(header)}. If it should, start it with --allowed-hosts.`;
    throw new HttpRefusal(403, "FORBIDDEN_HOST", message);
  };
}
