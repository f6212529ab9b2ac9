// From the domain's units to the library's.
import { degreesOrNull } from "../domain/angles.ts";
import type { Interval as Span } from "../domain/intervals.ts";
import type { Citation } from "../domain/links/cite.ts";
import type { Explanation } from "../domain/links/explain.ts";
import { valuedSuitability } from "../domain/links/suitability.ts";
import { statusOf } from "../domain/placement.ts";
import { type DayRange, isoDay, isoInstant } from "../domain/time.ts";
import { axisOf, hoursOf, sizeUnitOf } from "../domain/units.ts";
import type { Visit } from "../domain/visit.ts";
import { angleName } from "../domain/words.ts";
import type { Work } from "../domain/work.ts";
import type { Plan } from "../projections/plan.ts";
import type { Conflict, Constraint, Interval, PlannedVisit, PlanResult, Units } from "./types.ts";

export const plainInterval = ({ start, end }: Span): Interval => ({
  start: isoInstant(start),
  end: isoInstant(end),
});

export const plainDays = ({ firstDay, lastDay }: DayRange): PlanResult["horizon"] => ({
  firstDay: isoDay(firstDay),
  lastDay: isoDay(lastDay),
});

export const plainUnits = ({ settings: { observatory } }: Plan): Units => ({
  size: sizeUnitOf(observatory),
  angleAxis: axisOf(observatory),
  angleName: angleName(observatory),
});

export const plainPlan = (plan: Plan): Omit<PlanResult, "quality" | "visits" | "warnings"> => ({
  horizon: plainDays(plan.settings.horizon),
  units: plainUnits(plan),
  load: plan
    .load()
    .weeks()
    .map((week) => ({
      ...plainDays(week),
      orbits: week.orbits,
      capacity: week.capacity,
      hours: hoursOf(week.orbits),
      capacityHours: hoursOf(week.capacity),
      pool: week.pool,
      closing: week.closing,
    })),
});

const plainConstraint = ({ visit, text }: Citation): Constraint => ({ visit, text });

export const plainConflict = (found: Explanation | null): Conflict | null =>
  found && {
    explanation: found.sentence,
    constraints: found.constraints.map(plainConstraint),
    minimal: found.minimal,
    remedies: found.remedies.map(({ constraint, requirement }) => ({
      constraint: plainConstraint(constraint),
      requirement,
    })),
  };

export function* plainVisit(plan: Plan, visit: Visit): Work<PlannedVisit> {
  const { id, details, execution } = visit;
  const placement = plan.placement(id);
  const { suitability, index } = yield* plan.suitabilityOfVisit(visit);
  return {
    id,
    status: statusOf(visit, placement),
    target: details.target?.name ?? null,
    orbits: details.orbits,
    hours: hoursOf(details.orbits),
    planWindows: placement.windows.map(plainInterval),
    assignedOrient: degreesOrNull(placement.orient),
    execution: execution && {
      start: isoInstant(execution.start),
      orient: degreesOrNull(execution.orient),
    },
    suitability: valuedSuitability(suitability, index).map((step) => ({
      ...plainInterval(step),
      value: step.value,
    })),
    proven: suitability.proven,
  };
}
