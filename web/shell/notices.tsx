import type { VNode } from "preact";
import { connection, retryNow } from "../api/session.ts";
import { useStore } from "../lib/store.ts";

export const Failure = ({ error }: { error?: string }): VNode | null =>
  error ? (
    <p class="notice bad" role="alert">
      {error}
    </p>
  ) : null;

export const Waiting = ({ error }: { error?: string }): VNode =>
  error ? (
    <Failure error={error} />
  ) : (
    <p class="nothing" aria-busy="true">
      Reading…
    </p>
  );

export function LostConnection(): VNode | null {
  if (useStore(connection) !== "lost") return null;
  return (
    <p class="banner bad" role="alert">
      <b>The connection to the service is lost.</b> What you see may be out of date. The page keeps
      trying.
      <button type="button" onClick={retryNow}>
        Try now
      </button>
    </p>
  );
}
