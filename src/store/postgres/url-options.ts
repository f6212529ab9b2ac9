// The options of a URL that `pg` reads otherwise than `psql` does, or not at all.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { ConnectionOptions } from "node:tls";
import type pg from "pg";
import { StoreUnavailable } from "../event-store.ts";
import type { ServerUrl } from "../server-url.ts";

const SSL_MODES = ["prefer", "disable", "allow", "require", "verify-ca", "verify-full"] as const;
const TARGETS = ["any", "read-write", "read-only", "primary", "standby", "prefer-standby"] as const;
export type Target = (typeof TARGETS)[number];

/** What the driver's own spellings of `ssl` and `sslmode` stand for. */
const SSL_ALIASES = new Map([
  ["true", "require"],
  ["1", "require"],
  ["no-verify", "require"],
  ["false", "disable"],
  ["0", "disable"],
]);

export interface Address {
  readonly name: string;
  /** The ways to connect, with TLS and without, in the order in which to try them. */
  readonly configs: readonly pg.ClientConfig[];
}

/** Takes an option out of those that go to the driver, or else reads its variable. */
type Take = (option: string, variable?: string) => string | undefined;

function oneOf<Value extends string>(
  option: string,
  values: readonly Value[],
  given: string | undefined,
): Value {
  const value = given === undefined ? values[0] : values.find((each) => each === given);
  if (value) return value;
  throw new StoreUnavailable(`The store's ${option} must be one of ${values.join(", ")}.`);
}

function fileOf(option: string, given: string | undefined, usual: string): Buffer | undefined {
  const path = given ?? join(homedir(), ".postgresql", usual);
  if (given === undefined && !existsSync(path)) return undefined;
  try {
    return readFileSync(path);
  } catch (error) {
    throw new StoreUnavailable(
      `The store's ${option} cannot be read: ${(error as Error).message}.`,
    );
  }
}

function tlsChoices(take: Take): (ConnectionOptions | false)[] {
  const alias = take("ssl");
  const root = take("sslrootcert", "PGSSLROOTCERT");
  const [cert, key] = [take("sslcert", "PGSSLCERT"), take("sslkey", "PGSSLKEY")];
  const passphrase = take("sslpassword");
  const given = take("sslmode", alias ? undefined : "PGSSLMODE") ?? alias;
  const spelt = given === undefined && root === "system" ? "verify-full" : given;
  const mode = oneOf("sslmode", SSL_MODES, SSL_ALIASES.get(spelt ?? "") ?? spelt);
  if (mode === "disable") return [false];

  const ca = root === "system" ? undefined : fileOf("sslrootcert", root, "root.crt");
  const tls: ConnectionOptions = {
    ca,
    cert: fileOf("sslcert", cert, "postgresql.crt"),
    key: fileOf("sslkey", key, "postgresql.key"),
    passphrase,
    rejectUnauthorized: ca !== undefined || root === "system" || mode.startsWith("verify"),
    // A public authority signs for anyone, so with no authority of its own the name is checked.
    ...(ca && mode !== "verify-full" && { checkServerIdentity: () => undefined }),
  };
  if (mode === "allow") return [false, tls];
  return mode === "prefer" ? [tls, false] : [tls];
}

interface Server {
  /** Where to connect. */
  readonly host: string;
  readonly port: string;
  /** The name that its certificate must have, if that is not `host`. */
  readonly servername: string | undefined;
}

function serversOf(inUrl: string, take: Take): Server[] {
  const pairs = inUrl.split(",").map((each) => /^\[?(.*?)\]?(?::(\d+))?$/.exec(each) ?? []);
  const listOf = (option: string, variable: string, written: string[]): string[] =>
    take(option, written.some(Boolean) ? undefined : variable)?.split(",") ?? written;
  const writtenNames = pairs.map(([, host = ""]) => decodeURIComponent(host));
  const writtenPorts = pairs.map(([, , port = ""]) => port);
  const names = listOf("host", "PGHOST", writtenNames);
  const ports = listOf("port", "PGPORT", writtenPorts);
  const addresses = listOf("hostaddr", "PGHOSTADDR", []);
  const length = Math.max(names.length, addresses.length);
  if (ports.length > 1 && ports.length !== length) {
    throw new StoreUnavailable("The store's URL must give one port, or one for each host.");
  }
  if (take("service") && ![...names, ...addresses].some(Boolean)) {
    throw new StoreUnavailable("The store's URL must name its host: service files are not read.");
  }
  return Array.from({ length }, (_, index) => ({
    host: addresses[index] || names[index] || "localhost",
    port: (ports[index] ?? ports[0]) || "5432",
    servername: (addresses[index] && names[index]) || undefined,
  }));
}

export function readOptions(
  url: ServerUrl,
  timeoutMs: number,
): { addresses: Address[]; target: Target } {
  const options = new URLSearchParams(url.query);
  const take: Take = (option, variable) => {
    const value = options.getAll(option).at(-1) ?? (variable && process.env[variable]);
    options.delete(option);
    return value || undefined;
  };
  const servers = serversOf(url.hosts, take);
  const choices = tlsChoices(take);
  const targetOption = "target_session_attrs";
  const target = oneOf(targetOption, TARGETS, take(targetOption, "PGTARGETSESSIONATTRS"));
  const seconds = Number(take("connect_timeout", "PGCONNECT_TIMEOUT"));
  const enableChannelBinding = take("channel_binding", "PGCHANNELBINDING") !== "disable";
  const database = take("dbname");
  const path = database ? `/${encodeURI(database)}` : url.path || "/";
  const login = [url.user, url.password].map(encodeURIComponent).join(":");

  const addresses = servers.map(({ host, port, servername }): Address => {
    const query = new URLSearchParams([...options, ["host", host], ["port", port]]);
    const isSocket = host.startsWith("/");
    const configs = (isSocket ? [false as const] : choices).map((ssl) => ({
      connectionString: `postgres://${login === ":" ? "" : `${login}@`}host${path}?${query}`,
      ssl: ssl && { ...ssl, servername },
      enableChannelBinding,
      connectionTimeoutMillis: seconds > 0 ? seconds * 1000 : timeoutMs,
      fallback_application_name: "longrange",
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
    }));
    return { name: `${host}:${port}`, configs };
  });
  return { addresses, target };
}
