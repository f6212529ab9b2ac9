import { fileURLToPath } from "node:url";
import type { AccessFile } from "./access/access-files.ts";
import type { JwtRules } from "./access/jwt.ts";
import type { StaticToken } from "./access/static-tokens.ts";
import { DEFAULT_LIMITS, type ServerLimits } from "./limits/limits.ts";
import type { LogDestination, LogLevel } from "./log.ts";

export interface ServerSettings {
  readonly host: string;
  /** 0 picks a free port. */
  readonly port: number;
  /** Further names that the Host header may hold, such as that of a proxy. */
  readonly allowedHosts: readonly string[];
  /** Those of other pages that may call the API, such as `https://tools.example`. */
  readonly allowedOrigins: readonly string[];
  /** A prefix, such as `/longrange`, that a proxy leaves on paths; or empty. */
  readonly basePath: string;
  readonly tokens: readonly StaticToken[];
  readonly jwt: JwtRules | undefined;
  /** The files that `tokens` and `jwt` came from. */
  readonly accessFiles: readonly AccessFile[];
  /** Lets the server listen beyond loopback with neither `tokens` nor `jwt`. */
  readonly allowUnauthenticated: boolean;
  readonly limits: ServerLimits;
  /** The time of the nightly LRP, in seconds after midnight UTC. */
  readonly publishAt: number | undefined;
  /** Milliseconds since 1970, for the nightly LRP and the expiry of tokens. */
  readonly clock: () => number;
  readonly logLevel: LogLevel;
  /** Standard error if undefined. */
  readonly logTo: LogDestination | undefined;
  /** The folder of the built page. */
  readonly pageFolder: string;
}

export interface ServerOptions extends Partial<Omit<ServerSettings, "limits">> {
  readonly limits?: Partial<ServerLimits>;
}

export function settingsFrom(options: ServerOptions): ServerSettings {
  return {
    host: options.host ?? "127.0.0.1",
    port: options.port ?? 4000,
    allowedHosts: options.allowedHosts ?? [],
    allowedOrigins: options.allowedOrigins ?? [],
    basePath: options.basePath ?? "",
    tokens: options.tokens ?? [],
    jwt: options.jwt,
    accessFiles: options.accessFiles ?? [],
    allowUnauthenticated: options.allowUnauthenticated ?? false,
    limits: { ...DEFAULT_LIMITS, ...options.limits },
    publishAt: options.publishAt,
    clock: options.clock ?? Date.now,
    logLevel: options.logLevel ?? "info",
    logTo: options.logTo,
    pageFolder: options.pageFolder ?? fileURLToPath(new URL("../web", import.meta.url)),
  };
}
