import type { PlanEvent } from "../domain/events.ts";
import { LIMITS } from "../domain/limits.ts";
import type { LinkSet } from "../domain/links/link-set.ts";
import { dayCount } from "../domain/time.ts";
import { sayDays } from "../domain/words.ts";
import type { Work } from "../domain/work.ts";
import type { Plan } from "../projections/plan.ts";
import { type Refusal, refuse } from "./command.ts";

/** Each PHASE cuts the horizon into a piece for every turn of the period. */
function periodsIn({ visits }: LinkSet, horizonDays: number): number {
  return visits.reduce((sum, { constraints }) => {
    const requirements = constraints.map(({ requirement }) => requirement);
    const period = requirements.find((each) => each.kind === "period");
    return period
      ? sum +
          (requirements.filter(({ kind }) => kind === "phase").length * horizonDays) / period.days
      : sum;
  }, 0);
}

/** Refuses a plan that these events have grown past a limit, before any work is spent on it. */
export function* checkSizes(plan: Plan, events: readonly PlanEvent[]): Work<Refusal | undefined> {
  if (!plan.terms) return undefined;
  const { horizon } = plan.settings;
  const days = dayCount(horizon);
  if (days > LIMITS.horizonDays) {
    return refuse(
      "LIMIT_EXCEEDED",
      `The horizon would be ${sayDays(horizon)}: ${days} days, where the most is ${LIMITS.horizonDays}.`,
    );
  }

  const grown = events.some(({ type }) => type === "SettingsChanged")
    ? plan.visitIds()
    : events.flatMap((event) =>
        event.type === "ConstraintAdded" || event.type === "VisitReinstated" ? [event.visit] : [],
      );
  for (const set of yield* plan.linkSetsWithPauses(grown)) {
    if (set.visits.length > LIMITS.visitsInLinkSet) {
      return refuse(
        "LIMIT_EXCEEDED",
        `The link set of ${set.id} would have ${set.visits.length} visits, where the most is ${LIMITS.visitsInLinkSet}.`,
      );
    }
    if (periodsIn(set, days) > LIMITS.periodsInLinkSet) {
      return refuse(
        "LIMIT_EXCEEDED",
        `The link set of ${set.id} would have over ${LIMITS.periodsInLinkSet} PHASE windows in the horizon.`,
      );
    }
  }
  return undefined;
}
