import { z } from "zod";
import { command, isRefusal, NO_CHANGE } from "./shared/command.ts";
import * as field from "./shared/fields.ts";
import { findPendingVisit } from "./shared/find-visit.ts";

/** Takes a visit's window away. Its partners are planned so that it stays possible. */
export const holdVisit = command({
  input: z.object({ visit: field.visit }),

  decide(plan, input) {
    const visit = findPendingVisit(plan, input.visit);
    if (isRefusal(visit)) return visit;
    return !visit.held ? { events: [{ type: "VisitHeld", visit: visit.id }] } : NO_CHANGE;
  },
});
