import { z } from "zod";
import type { PlanEvent } from "../domain/events.ts";
import { sayDay, sayDays } from "../domain/words.ts";
import { olderRulesWarnings } from "../projections/questions/older-rules.ts";
import { command, NO_CHANGE, NO_PLAN, refuse } from "./shared/command.ts";
import * as field from "./shared/fields.ts";

/**
 * Publishes the working plan as the next LRP, after replanning missed windows and relieving
 * overfull weeks. If the plan is the last LRP unchanged, that one stands.
 */
export const publishLrp = command({
  input: z.object({ from: field.day.optional() }),

  decide(plan, input) {
    if (!plan.setup) return NO_PLAN;
    const { planningDate, settings, setup } = plan;
    const from = input.from ?? planningDate;
    if (from < (setup.publishedFrom ?? -Infinity)) {
      return refuse(
        "INVALID_DATE",
        `The planning date is ${sayDay(planningDate)}, and cannot go back to ${sayDay(from)}.`,
        "from",
      );
    }
    if (from > settings.horizon.lastDay) {
      const message = `${sayDay(from)} is past the horizon, ${sayDays(settings.horizon)}. Extend it with changeSettings first.`;
      return refuse("INVALID_DATE", message, "from");
    }

    if (from <= planningDate && plan.isLrp) return NO_CHANGE;
    // The first LRP records the date too, so that a horizon that grows backward cannot move it.
    const day = Math.max(from, planningDate);
    const advanced: PlanEvent[] =
      day === setup.publishedFrom ? [] : [{ type: "PlanningDateAdvanced", day }];
    return {
      events: [...advanced, { type: "LrpPublished", number: plan.lrpCount + 1 }],
      warnings: olderRulesWarnings(settings),
    };
  },
});
