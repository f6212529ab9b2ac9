import { parseInstant } from "../formats/dates.ts";
import type { History } from "../projections/history.ts";
import { builder, failure, orFail } from "./builder.ts";
import type { Context } from "./context.ts";

/** How long a read waits for this instance to catch up with another. */
const CATCH_UP_MS = 5000;

export const AsOf = builder.inputType("AsOf", {
  isOneOf: true,
  description: "Names one plan, past or present.",
  fields: (t) => ({
    revision: t.int({
      description: "The plan after this many accepted commands. 0 is the empty plan.",
    }),
    time: t.field({ type: "DateTime", description: "The plan as it stood at this time." }),
    lrp: t.int({ description: "The LRP with this number." }),
  }),
});

/** Changes are timed to the millisecond, which the domain's parser drops. */
export function millisecondsOf(time: string): number {
  const fraction = /:\d\d([.,]\d+)/.exec(time)?.[1].replace(",", ".") ?? "0";
  return orFail(parseInstant(time)) * 1000 + Math.floor(Number(fraction) * 1000 + 1e-6);
}

export function knownRevision(history: History, revision: number): number {
  if (revision >= 0 && revision <= history.revision) return revision;
  throw failure(
    "UNKNOWN_REVISION",
    `There is no revision ${revision}. The plan is at revision ${history.revision}.`,
  );
}

export function revisionOf(
  history: History,
  asOf: typeof AsOf.$inferInput | null | undefined,
): number {
  if (asOf?.revision != null) return knownRevision(history, asOf.revision);
  if (asOf?.time != null) return history.revisionAt(millisecondsOf(asOf.time));
  if (asOf?.lrp == null) return history.revision;
  const { lrps } = history;
  if (asOf.lrp >= 1 && asOf.lrp <= lrps.length) return lrps[asOf.lrp - 1].commit.revision;
  const known = lrps.length === 0 ? "None has been published" : `The latest is LRP ${lrps.length}`;
  throw failure("UNKNOWN_LRP", `There is no LRP ${asOf.lrp}. ${known}.`);
}

export const freshness = builder.args((t) => ({
  atLeastRevision: t.int({
    description:
      "Waits up to 5 seconds until this instance has that revision, such as one made through another.",
  }),
}));

export async function historyOf(
  { service }: Context,
  atLeastRevision: number | null | undefined,
): Promise<History> {
  const { history } = service;
  if (atLeastRevision == null || atLeastRevision <= history.revision) return history;
  const waiting = new AbortController();
  const timer = setTimeout(() => waiting.abort(), CATCH_UP_MS);
  await service
    .reach(atLeastRevision, waiting.signal)
    .catch(() => knownRevision(history, atLeastRevision))
    .finally(() => clearTimeout(timer));
  return history;
}
