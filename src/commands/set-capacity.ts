import { z } from "zod";
import { type CapacitySpan, orbitsPerDay } from "../domain/settings.ts";
import { sayDays } from "../domain/words.ts";
import type { Plan } from "../projections/plan.ts";
import { command, NO_CHANGE, NO_PLAN, refuse } from "./command.ts";
import * as field from "./fields.ts";

/** Whether a span would change the capacity of any day, within the horizon or beyond it. */
export function changesCapacity(plan: Plan, span: CapacitySpan): boolean {
  const { capacity, settings } = plan.knownTerms;
  const edges = capacity.flatMap(({ firstDay, lastDay }) => [firstDay, lastDay + 1]);
  return [span.firstDay, ...edges.filter((day) => day > span.firstDay && day <= span.lastDay)].some(
    (day) => {
      const set = capacity.findLast(({ firstDay, lastDay }) => firstDay <= day && day <= lastDay);
      return (set ?? settings).orbitsPerDay !== span.orbitsPerDay;
    },
  );
}

/** Sets the capacity of some days, for an outage or a reserve. No window moves until the next LRP. */
export const setCapacity = command({
  input: z
    .object({ firstDay: field.day, lastDay: field.day, orbitsPerDay })
    .superRefine(field.daysInOrder),

  decide(plan, span) {
    if (!plan.terms) return NO_PLAN;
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
