// Kept apart from the checks of these settings, so that --help loads none of the server.
import { DEFAULT_LIMITS, DEFAULT_QUEUED, type ServerLimits } from "../../server/limits/limits.ts";

export const LIMIT_FLAGS: Readonly<Record<keyof ServerLimits, [flag: string, about: string]>> = {
  bodyBytes: ["max-body-bytes", "bytes in a request"],
  queryTokens: ["max-query-tokens", "tokens in a query"],
  querySelections: ["max-query-selections", "selections in a query"],
  queryAliases: ["max-query-aliases", "aliases in a query"],
  queryDepth: ["max-query-depth", "levels in a query"],
  queryCost: ["max-query-cost", "the cost of a query"],
  subscribers: ["max-subscribers", "open subscriptions"],
  backlog: ["max-backlog", "revisions that a subscriber may fall behind"],
  stalledSeconds: ["max-stalled-seconds", "how long a subscriber may read nothing"],
};

/** The flags under each heading of the help, with their descriptions. */
export const FLAGS: Readonly<Record<string, readonly [flag: string, about: string][]>> = {
  "Options:": [
    ["store <location>", "a file path, or a postgres:// or esdb:// URL (default: longrange.db)"],
    ["port <number>", "0 picks a free one (default: $PORT, or 4000)"],
    ["host <address>", "where to listen (default: 127.0.0.1)"],
    ["demo", "serve a generated cycle, from .longrange/demo.db unless --store is given"],
    ["publish-at <HH:MM>", "publish an LRP every day at this time, UTC"],
    ["log-level <level>", "debug, info, warn, error or silent (default: info)"],
  ],
  "Access:": [
    ["allowed-hosts <names>", "further names for the Host header, with commas between"],
    ["allow-unauthenticated", "listen beyond loopback with no tokens"],
    ["tokens-file <file>", "static tokens, as lines of ACTOR:ROLE:TOKEN"],
    ["jwt-secret-file <file>", "accept JWTs signed with this secret"],
    ["jwt-key-file <file>", "accept JWTs that this PEM public key verifies"],
    ["jwt-jwks-file <file>", "accept JWTs that this JSON Web Key Set verifies"],
    ["jwt-issuer <issuer>", 'the "iss" that a JWT must have'],
    ["jwt-audience <audience>", 'the "aud" that a JWT must have'],
    ["jwt-role-claim <claim>", "the claim that holds the role (default: role)"],
  ],
  "Limits:": [
    ...Object.entries(LIMIT_FLAGS).map(([limit, [flag, about]]): [string, string] => [
      `${flag} <n>`,
      `${about} (default: ${DEFAULT_LIMITS[limit as keyof ServerLimits]})`,
    ]),
    ["max-queued <n>", `commands that wait or run at once (default: ${DEFAULT_QUEUED})`],
  ],
};
