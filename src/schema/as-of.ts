import type { ScenarioLog } from "../commands/scenarios/scenario-log.ts";
import { isRefusal } from "../commands/shared/command.ts";
import { parseInstant } from "../formats/shared/values/dates.ts";
import { revisionAt } from "../projections/audit/clock.ts";
import type { History } from "../projections/history.ts";
import type { Plan } from "../projections/plan.ts";
import { StoreUnavailable } from "../store/event-store.ts";
import { builder, failure, orFail } from "./builder.ts";
import type { Context } from "./context.ts";

/** How long a read waits for this instance to catch up with another. */
const CATCH_UP_MS = 5000;

const ScenarioAt = builder.inputType("ScenarioAt", {
  description: "Names one revision of a scenario.",
  fields: (t) => ({
    name: t.string({ required: true, description: "The scenario's name." }),
    revision: t.int({ required: true, description: "One of its revisions." }),
  }),
});

export const AsOf = builder.inputType("AsOf", {
  isOneOf: true,
  description: "Names one plan, past, present or in a scenario.",
  fields: (t) => ({
    revision: t.int({
      description: "The plan after this many accepted commands. 0 is the empty plan.",
    }),
    time: t.field({ type: "DateTime", description: "The plan as it stood at this time." }),
    lrp: t.int({ description: "The LRP with this number." }),
    scenario: t.string({ description: "The scenario of this name, as it stands." }),
    scenarioAt: t.field({ type: ScenarioAt, description: "A scenario as it stood earlier." }),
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
    `There is no revision ${revision}. The ${history.departure ? "scenario" : "plan"} is at revision ${history.revision}.`,
  );
}

function revisionOfLrp({ lrps }: History, lrp: number): number {
  if (lrp >= 1 && lrp <= lrps.length) return lrps[lrp - 1].commit.revision;
  const known = lrps.length === 0 ? "None has been published" : `The latest is LRP ${lrps.length}`;
  throw failure("UNKNOWN_LRP", `There is no LRP ${lrp}. ${known}.`);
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

/** Scenarios are read afresh from the store. While that is down, what is held will do. */
export async function scenariosOf({ service }: Context): Promise<ScenarioLog> {
  await service.glance(true).catch((error: unknown) => {
    if (!(error instanceof StoreUnavailable)) throw error;
  });
  return service.scenarios;
}

export async function scenarioHistory(context: Context, name: string): Promise<History> {
  const found = (await scenariosOf(context)).findReadable(name, "scenario");
  if (isRefusal(found)) throw failure(found.errors[0].code, found.errors[0].message);
  return found.history;
}

export async function planAsOf(
  context: Context,
  asOf: typeof AsOf.$inferInput | null | undefined,
  atLeastRevision?: number | null,
): Promise<Plan> {
  const { revision, time, lrp, scenario, scenarioAt } = asOf ?? {};
  const name = scenario ?? scenarioAt?.name;
  const history = await (name == null
    ? historyOf(context, atLeastRevision)
    : scenarioHistory(context, name));
  if (time != null)
    return history.at(revisionAt(history.commits, millisecondsOf(time), context.service.clock()));
  if (lrp != null) return history.at(revisionOfLrp(history, lrp));
  return history.at(knownRevision(history, revision ?? scenarioAt?.revision ?? history.revision));
}
