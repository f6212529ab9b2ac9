import type { VNode } from "preact";
import type { OutcomeFragment } from "../api/generated.ts";
import { count, inWords } from "../lib/words.ts";

/** More than this would push the moves out of sight, so they start folded. */
const MOST_OPEN = 4;

export function Warnings({ warnings }: Pick<OutcomeFragment, "warnings">): VNode | null {
  if (warnings.length === 0) return null;
  return (
    <details class="notice" open={warnings.length <= MOST_OPEN}>
      <summary>{count(warnings.length, "warning")}</summary>
      {warnings.map(({ code, message }) => (
        <p key={message}>
          <b>{inWords(code)}.</b> {message}
        </p>
      ))}
    </details>
  );
}
