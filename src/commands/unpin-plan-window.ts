import { z } from "zod";
import { command, isRefusal, NO_CHANGE } from "./command.ts";
import * as field from "./fields.ts";
import { findVisit } from "./find-visit.ts";

/** Undoes pinPlanWindow. The window stays until something gives it a reason to move. */
export const unpinPlanWindow = command({
  input: z.object({ visit: field.visit }),

  decide(plan, input) {
    const visit = findVisit(plan, input.visit);
    if (isRefusal(visit)) return visit;
    return visit.pin ? { events: [{ type: "WindowUnpinned", visit: visit.id }] } : NO_CHANGE;
  },
});
