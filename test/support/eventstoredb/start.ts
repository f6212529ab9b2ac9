import { randomUUID } from "node:crypto";
import { onTestFinished } from "vitest";
import { serverOf } from "./reading.ts";
import { type StandIn, startStandIn } from "./stand-in.ts";

/** The same server, and a stream that nothing has used. */
export function withFreshStream(url: string): string {
  const bare = serverOf(url);
  return `${bare}${bare.includes("?") ? "&" : "?"}stream=test-${randomUUID()}`;
}

/** An empty store: on the server at TEST_EVENTSTOREDB_URL if that is set, or else on a stand-in. */
export async function startEventStoreDb(): Promise<{ url: string; stop(): Promise<void> }> {
  const real = process.env.TEST_EVENTSTOREDB_URL;
  const { url, stop } = real ? { url: real, stop: async () => {} } : await startStandIn();
  return { url: withFreshStream(url), stop };
}

/** The URL of such a store, which lasts until the test ends. */
export async function temporaryEventStoreDb(): Promise<string> {
  const { url, stop } = await startEventStoreDb();
  onTestFinished(stop);
  return url;
}

/** A stand-in that lasts until the test ends. */
export async function temporaryStandIn(
  options?: Parameters<typeof startStandIn>[0],
): Promise<StandIn> {
  const standIn = await startStandIn(options);
  onTestFinished(standIn.stop);
  return standIn;
}
