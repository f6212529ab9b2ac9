import { createRemoteJWKSet, errors } from "jose";
import type { Log } from "../log.ts";
import { HttpRefusal } from "../reply.ts";
import type { JwtKey } from "./jwt.ts";

/** How long a key that its issuer has dropped is still accepted. */
const FRESH_MS = 5 * 60_000;
/** The least time between two fetches, however many unknown keys are named. */
const COOLDOWN_MS = 5000;

/**
 * The keys at a URL. It is fetched at once, when the keys are old, and when a token names an unknown
 * one. Left to itself, jose would drop its keys while the URL is down, and ask it at every request.
 */
export function remoteKeySet(url: URL, clock: () => number, log: Log): JwtKey {
  const keys = createRemoteJWKSet(url, { cacheMaxAge: Infinity, cooldownDuration: Infinity });
  let [triedAt, hasKeys, lastTry] = [-Infinity, false, Promise.resolve()];

  async function fetchKeys(): Promise<void> {
    try {
      await keys.reload();
      hasKeys = true;
    } catch (error) {
      const { message, cause } = error as Error;
      const why = cause instanceof Error ? cause.message : message;
      log.error({ url: url.origin + url.pathname, cause: why }, "The key set cannot be fetched");
    }
  }
  const isOlder = (ms: number): boolean => Math.abs(clock() - triedAt) >= ms;
  function fetchUnlessJustTried(): Promise<void> {
    if (isOlder(COOLDOWN_MS)) [triedAt, lastTry] = [clock(), fetchKeys()];
    return lastTry;
  }
  void fetchUnlessJustTried();

  return async (header, token) => {
    // A known key does not wait for a fetch that an unknown one has set off.
    if (!hasKeys || isOlder(FRESH_MS)) await fetchUnlessJustTried();
    if (!hasKeys) {
      const message =
        "The keys that verify tokens could not be fetched. The service's log says why.";
      const retry = { "retry-after": String(COOLDOWN_MS / 1000) };
      throw new HttpRefusal(503, "KEYS_UNAVAILABLE", message, retry);
    }
    return keys(header, token).catch(async (error: unknown) => {
      if (!(error instanceof errors.JWKSNoMatchingKey)) throw error;
      await fetchUnlessJustTried();
      return keys(header, token);
    });
  };
}
