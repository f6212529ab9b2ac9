import { z } from "zod";
import { type CapacitySpan, orbitsPerDay } from "../domain/settings.ts";
import { orbitsOf } from "../domain/units.ts";
import { sayDays } from "../domain/words.ts";
import type { Plan } from "../projections/plan.ts";
import { command, NO_CHANGE, NO_PLAN, type Refusal, refuse } from "./shared/command.ts";
import * as field from "./shared/fields.ts";

/** A day's capacity, in either unit. */
export const dailyCapacity = {
  orbitsPerDay: orbitsPerDay.optional(),
  hoursPerDay: z.number().min(0).max(100_000).optional(),
};

export function orbitsPerDayIn(given: {
  orbitsPerDay?: number;
  hoursPerDay?: number;
}): number | undefined | Refusal {
  if (given.hoursPerDay === undefined) return given.orbitsPerDay;
  return given.orbitsPerDay === undefined
    ? orbitsOf(given.hoursPerDay)
    : refuse("INVALID_INPUT", "Give orbitsPerDay or hoursPerDay, and not both.", "hoursPerDay");
}

const NO_CAPACITY = refuse("INVALID_INPUT", "Give orbitsPerDay or hoursPerDay.", "orbitsPerDay");

/** Whether a span would change the capacity of any day, within the horizon or beyond it. */
export function changesCapacity(plan: Plan, span: CapacitySpan): boolean {
  const { capacity, settings } = plan.knownSetup;
  const edges = capacity.flatMap(({ firstDay, lastDay }) => [firstDay, lastDay + 1]);
  return [span.firstDay, ...edges.filter((day) => day > span.firstDay && day <= span.lastDay)].some(
    (day) => {
      const set = capacity.findLast(({ firstDay, lastDay }) => firstDay <= day && day <= lastDay);
      return (set ?? settings).orbitsPerDay !== span.orbitsPerDay;
    },
  );
}

/** Sets the capacity of some days, as for an outage. No window moves until the next LRP. */
export const setCapacity = command({
  input: z
    .object({ firstDay: field.day, lastDay: field.day, ...dailyCapacity })
    .superRefine(field.daysInOrder),

  decide(plan, { firstDay, lastDay, ...given }) {
    const rate = orbitsPerDayIn(given) ?? NO_CAPACITY;
    if (typeof rate !== "number") return rate;
    if (!plan.setup) return NO_PLAN;
    const span = { firstDay, lastDay, orbitsPerDay: rate };
    const { horizon } = plan.settings;
    if (span.lastDay < horizon.firstDay || span.firstDay > horizon.lastDay) {
      return refuse(
        "INVALID_DATE",
        `${sayDays(span)} is outside the horizon, ${sayDays(horizon)}.`,
        "firstDay",
      );
    }
    return changesCapacity(plan, span) ? { events: [{ type: "CapacitySet", span }] } : NO_CHANGE;
  },
});
