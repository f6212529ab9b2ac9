import { z } from "zod";
import { command, isRefusal, NO_CHANGE } from "./shared/command.ts";
import * as field from "./shared/fields.ts";
import { alreadyExecuted, findVisit } from "./shared/find-visit.ts";

/** Takes a visit out of the plan. Its links lapse, and its history stays. */
export const withdrawVisit = command({
  input: z.object({ visit: field.visit }),

  decide(plan, input) {
    const visit = findVisit(plan, input.visit);
    if (isRefusal(visit)) return visit;
    if (visit.execution) return alreadyExecuted(visit.id, visit.execution.start);
    return visit.withdrawn ? NO_CHANGE : { events: [{ type: "VisitWithdrawn", visit: visit.id }] };
  },
});
