import { z } from "zod";
import type { PlanEvent } from "../domain/events.ts";
import { command, isRefusal } from "./shared/command.ts";
import * as field from "./shared/fields.ts";
import { findPendingVisit } from "./shared/find-visit.ts";

/** Ends a hold, whether a planner's or that of an ON HOLD requirement. */
export const releaseVisit = command({
  input: z.object({ visit: field.visit }),

  decide(plan, input) {
    const visit = findPendingVisit(plan, input.visit);
    if (isRefusal(visit)) return visit;
    const events = visit.constraints
      .filter(({ requirement }) => requirement.kind === "onHold")
      .map(
        (constraint): PlanEvent => ({
          type: "ConstraintRemoved",
          visit: visit.id,
          constraint,
          requested: true,
        }),
      );
    return {
      events: visit.held ? [...events, { type: "VisitReleased", visit: visit.id }] : events,
    };
  },
});
