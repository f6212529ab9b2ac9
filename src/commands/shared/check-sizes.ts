import type { PlanEvent } from "../../domain/events.ts";
import type { VisitId } from "../../domain/ids.ts";
import { LIMITS } from "../../domain/limits.ts";
import type { LinkSet } from "../../domain/links/link-set.ts";
import { type DayRange, dayCount } from "../../domain/time.ts";
import { sayDays } from "../../domain/words.ts";
import type { Work } from "../../domain/work.ts";
import type { Plan } from "../../projections/plan.ts";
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

/** A horizon that an extension has made too long lets go of the days that have passed. */
export function rolledForward(plan: Plan, horizon: DayRange): DayRange {
  const starts = plan.setup ? [plan.settings.horizon.firstDay, plan.planningDate] : [];
  const shorter = starts.map((firstDay) => ({ ...horizon, firstDay }));
  return [horizon, ...shorter].find((each) => dayCount(each) <= LIMITS.horizonDays) ?? horizon;
}

/** Refuses visits for which the plan has no room. Ask it before they are applied. */
export function checkRoomFor(plan: Plan, visits: readonly VisitId[]): Refusal | undefined {
  const added = visits.filter((id) => !plan.visit(id)).length;
  // A stored plan that is over the limit can still be revised.
  if (added === 0 || plan.visitIds().length + added <= LIMITS.visitsInPlan) return undefined;
  const total = plan.pendingIds().length + added;
  if (total <= LIMITS.visitsInPlan) return undefined;
  const message = `The plan would have ${total} visits, where the most is ${LIMITS.visitsInPlan}.`;
  return refuse("LIMIT_EXCEEDED", message);
}

/** Refuses a plan that these events have grown past a limit, before any work is spent on it. */
export function* checkSizes(plan: Plan, events: readonly PlanEvent[]): Work<Refusal | undefined> {
  if (!plan.setup) return undefined;
  const { horizon } = plan.settings;
  const days = dayCount(horizon);
  if (days > LIMITS.horizonDays) {
    return refuse(
      "LIMIT_EXCEEDED",
      `The horizon would be ${sayDays(horizon)}: ${days} days, where the most is ${LIMITS.horizonDays}.`,
    );
  }

  const grown = events.some(({ type }) => type === "SettingsChanged")
    ? plan.pendingIds()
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
