import { randomUUID } from "node:crypto";
import { startStandIn } from "./stand-in.ts";

/** The same server, and a stream that nothing has used. */
export function withFreshStream(url: string): string {
  const bare = url.replace(/[?&]stream=[^&]*$/, "");
  return `${bare}${bare.includes("?") ? "&" : "?"}stream=test-${randomUUID()}`;
}

/** An empty store: on the server at TEST_EVENTSTOREDB_URL if that is set, or else on a stand-in. */
export async function startEventStoreDb(): Promise<{ url: string; stop(): Promise<void> }> {
  const real = process.env.TEST_EVENTSTOREDB_URL;
  const { url, stop } = real ? { url: real, stop: async () => {} } : await startStandIn();
  return { url: withFreshStream(url), stop };
}
