import type { VNode } from "preact";
import type { CauseFragment } from "../api/generated.ts";
import { href } from "../lib/route.ts";
import { fullTime } from "../lib/time.ts";
import { inWords } from "../lib/words.ts";

export const ChangeLink = ({ change }: { change: CauseFragment }): VNode => (
  <a href={href("history", { at: `${change.revision}` })}>
    {inWords(change.command)}, revision {change.revision}
  </a>
);

/** Who sent a command, when, and why in their own words. */
export const Sender = ({ change }: { change: CauseFragment }): VNode => (
  <>
    by {change.actor}, {fullTime(change.at)}
    {change.reason && (
      <>
        : <q>{change.reason}</q>
      </>
    )}
  </>
);
