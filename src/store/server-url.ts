import { StoreUnavailable } from "./event-store.ts";

/** The URL of a database server, with its password held apart. */
export interface ServerUrl {
  readonly scheme: string;
  readonly user: string;
  readonly password: string;
  /** One or, for a cluster, several with commas between. */
  readonly hosts: string;
  readonly path: string;
  /** The options that are the driver's, with their `?`, or nothing. */
  readonly query: string;
  /** The schema or stream that holds the plan. */
  readonly name: string;
  readonly description: string;
}

const DEFAULT_NAME = "longrange";

/** Safe to put in SQL between double quotes, and short enough for PostgreSQL. */
const NAME = /^[a-z\d][\w-]{0,62}$/i;

/**
 * `URL` takes no list of hosts. It would also read the end of a password with a bare `/` or `?` as
 * the path or query, to be printed; here an `@` anywhere but before the hosts is refused.
 */
const SHAPE =
  /^([^:]+):\/\/(?:([^\s:/?#@]*)(?::([^\s/?#@]*))?@)?([^\s/?#@]*)(\/[^\s?#@]*)?(?:\?([^\s#@]*))?$/;

/** With the `@host` forgotten, a password stands where the port should be. */
const HOST = /^(?:\[[^\]]+\]|[^:]*)(?::\d+)?$/;

const malformed = (): StoreUnavailable =>
  new StoreUnavailable(
    "The store's URL is malformed. Write it as scheme://user:password@host:port, and percent-encode any space, %, @, /, ? or # in the password.",
  );

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw malformed();
  }
}

export function parseServerUrl(location: string, nameOption: "schema" | "stream"): ServerUrl {
  const match = SHAPE.exec(location.trim());
  if (!match) throw malformed();
  const [, scheme, user = "", password = "", hosts, path = "", query = ""] = match;
  if (!hosts.split(",").every((host) => HOST.test(host))) throw malformed();
  decode(hosts);

  const options = query.split("&").filter((option) => option !== "");
  const take = (key: string): string | undefined => {
    const index = options.findIndex((option) => option.startsWith(`${key}=`));
    return index < 0 ? undefined : options.splice(index, 1)[0].slice(key.length + 1);
  };
  const name = take(nameOption) ?? DEFAULT_NAME;
  if (!NAME.test(name)) {
    throw new StoreUnavailable(
      `The store's ${nameOption} must be 1 to 63 letters, digits, hyphens or underscores, and start with a letter or digit.`,
    );
  }
  return {
    scheme: scheme.toLowerCase(),
    user: decode(user),
    password: decode(take("password") ?? password),
    hosts,
    path,
    query: options.length > 0 ? `?${options.join("&")}` : "",
    name,
    description: `${scheme}://${hosts}${path}${name === DEFAULT_NAME ? "" : `?${nameOption}=${name}`}`,
  };
}

export function reasonOf(error: unknown): string {
  // A name with several addresses fails with one error for each, and no message of its own.
  const first: unknown = error instanceof AggregateError ? error.errors[0] : error;
  return first instanceof Error ? first.message : String(first);
}

/** A driver's error may carry the URL among its fields, so only its words are passed on. */
export function unavailableAt(url: ServerUrl, error: unknown): StoreUnavailable {
  if (error instanceof StoreUnavailable) return error;
  let reason = reasonOf(error);
  for (const secret of url.password ? [url.password, encodeURIComponent(url.password)] : []) {
    reason = reason.replaceAll(secret, "***");
  }
  return new StoreUnavailable(
    `The store ${url.description} is unavailable: ${reason.replace(/[.\s]+$/, "")}.`,
  );
}
