import { createClient } from "graphql-sse";
import { ChangesDocument, type ChangesSubscription } from "./generated.ts";
import { authorization, ENDPOINT } from "./token.ts";

export type Change = ChangesSubscription["changes"];

/** The service sends a comment every 12 seconds, so a stream that misses three is dead. */
const LONGEST_SILENCE_MS = 40_000;

/** Hands over each change after a revision. It resolves when the stream ends, for whatever reason. */
export function streamChanges(
  after: number,
  signal: AbortSignal,
  on: { open(): void; change(change: Change): void },
): Promise<void> {
  return new Promise((resolve) => {
    let silence: number | undefined;
    function end(): void {
      clearTimeout(silence);
      client.dispose();
      resolve();
    }
    function heard(): void {
      clearTimeout(silence);
      silence = setTimeout(end, LONGEST_SILENCE_MS);
    }
    async function watchedFetch(url: string, init: RequestInit): Promise<Response> {
      heard();
      const response = await fetch(url, init);
      const watch = new TransformStream<Uint8Array, Uint8Array>({
        transform(chunk, stream) {
          heard();
          stream.enqueue(chunk);
        },
      });
      return new Response(response.body?.pipeThrough(watch), response);
    }
    const client = createClient({
      url: ENDPOINT,
      headers: authorization,
      fetchFn: watchedFetch,
      retryAttempts: 0,
      on: { connected: on.open },
    });
    signal.addEventListener("abort", end);
    client.subscribe<ChangesSubscription>(
      { query: ChangesDocument.toString(), variables: { after } },
      { next: ({ data }) => (data ? on.change(data.changes) : end()), error: end, complete: end },
    );
  });
}
