/** What one request or client may ask of the server. The sizes of a plan are in `domain/limits.ts`. */
export const DEFAULT_LIMITS = {
  /** The largest file takes 43 MiB as base64, and 45 MiB if that is broken into lines. */
  bodyBytes: 48 * 1024 * 1024,
  /** For what cannot hold a file: a reader's request, and a message on a WebSocket. */
  messageBytes: 1024 * 1024,
  /** A proposal of the most visits has about 100,000. */
  jsonValues: 250_000,
  jsonDepth: 32,
  queryTokens: 50_000,
  querySelections: 2000,
  queryAliases: 500,
  queryDepth: 20,
  queryCost: 2_000_000,
  /** What one actor's requests may cost between them. */
  costPerMinute: 50_000_000,
  /** From one address, before its attempts are slowed down. */
  wrongTokensPerMinute: 20,
  subscribers: 1000,
  /** Revisions that a subscriber may fall behind. */
  backlog: 10_000,
  /** How long a client may read nothing of what it is sent. */
  stalledSeconds: 60,
};

export type ServerLimits = Readonly<typeof DEFAULT_LIMITS>;

/** Commands that may wait or run at once. The service enforces it. */
export const DEFAULT_QUEUED = 1000;
