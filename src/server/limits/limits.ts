/** What one request or client may ask of the server. The sizes of a plan are in `domain/limits.ts`. */
export const DEFAULT_LIMITS = {
  /** The largest file takes 43 MiB as base64, and 45 MiB if that is broken into lines. */
  bodyBytes: 48 * 1024 * 1024,
  queryTokens: 50_000,
  querySelections: 2000,
  queryAliases: 500,
  queryDepth: 20,
  queryCost: 2_000_000,
  subscribers: 1000,
  /** Revisions that a subscriber may fall behind. */
  backlog: 10_000,
  /** How long a client may read nothing of what it is sent. */
  stalledSeconds: 60,
};

export type ServerLimits = Readonly<typeof DEFAULT_LIMITS>;

/** Commands that may wait or run at once. The service enforces it. */
export const DEFAULT_QUEUED = 1000;
