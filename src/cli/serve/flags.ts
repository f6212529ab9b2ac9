// Kept apart from the checks of these settings, so that --help loads none of the server.
import { DEFAULT_LIMITS, DEFAULT_QUEUED, type ServerLimits } from "../../server/limits/limits.ts";

export const LIMIT_FLAGS: Readonly<Record<keyof ServerLimits, [flag: string, about: string]>> = {
  bodyBytes: ["max-body-bytes", "bytes in a request"],
  messageBytes: ["max-message-bytes", "bytes in a reader's request or a WebSocket message"],
  jsonValues: ["max-json-values", "values in a request's JSON"],
  jsonDepth: ["max-json-depth", "levels in a request's JSON"],
  queryTokens: ["max-query-tokens", "tokens in a query"],
  querySelections: ["max-query-selections", "selections in a query"],
  queryAliases: ["max-query-aliases", "aliases in a query"],
  queryDepth: ["max-query-depth", "levels in a query"],
  queryCost: ["max-query-cost", "the cost of a query"],
  costPerMinute: ["max-cost-per-minute", "the cost of one actor's requests in a minute"],
  wrongTokensPerMinute: ["max-wrong-tokens", "wrong tokens from one address in a minute"],
  subscribers: ["max-subscribers", "open subscriptions, and open WebSockets"],
  backlog: ["max-backlog", "revisions that a subscriber may fall behind"],
  stalledSeconds: ["max-stalled-seconds", "how long a client may read nothing"],
};

/** The flags under each heading of the help, with their descriptions. */
export const FLAGS: Readonly<Record<string, readonly [flag: string, about: string][]>> = {
  "Options:": [
    ["store <location>", "a file path, or a postgres:// or esdb:// URL (default: longrange.db)"],
    ["rescue-folder <path>", "this instance's own folder, for what it holds if the store loses it"],
    ["port <number>", "0 picks a free one (default: $PORT, or 4000)"],
    ["host <address>", "where to listen (default: 127.0.0.1)"],
    ["base-path <path>", "a prefix, such as /longrange, that a proxy leaves on paths"],
    ["demo [telescope]", "serve a generated cycle of hst (the default) or jwst"],
    ["publish-at <HH:MM>", "publish an LRP every day at this time, UTC"],
    ["log-level <level>", "debug, info, warn, error or silent (default: info)"],
  ],
  "Access:": [
    ["allowed-hosts <names>", "further names for the Host header, with commas between"],
    ["allowed-origins <origins>", "other pages that may call the API, with commas between"],
    ["allow-unauthenticated", "listen beyond loopback with no tokens"],
    ["tokens-file <file>", "static tokens, as lines of ACTOR:ROLE:TOKEN"],
    ["jwt-secret-file <file>", "accept JWTs signed with this secret"],
    ["jwt-key-file <file>", "accept JWTs that this PEM public key verifies"],
    ["jwt-jwks-file <file>", "accept JWTs that this JSON Web Key Set verifies"],
    ["jwt-jwks-url <url>", "accept JWTs that the key set at this URL verifies"],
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
