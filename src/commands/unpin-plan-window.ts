import { z } from "zod";
import { command, isRefusal, NO_CHANGE } from "./shared/command.ts";
import * as field from "./shared/fields.ts";
import { findVisit } from "./shared/find-visit.ts";

/** Undoes pinPlanWindow. The window stays until something gives it a reason to move. */
export const unpinPlanWindow = command({
  input: z.object({ visit: field.visit }),

  decide(plan, input) {
    const visit = findVisit(plan, input.visit);
    if (isRefusal(visit)) return visit;
    return visit.pin ? { events: [{ type: "WindowUnpinned", visit: visit.id }] } : NO_CHANGE;
  },
});
