import { z } from "zod";
import { command, isRefusal, NO_CHANGE } from "./shared/command.ts";
import * as field from "./shared/fields.ts";
import { findVisit } from "./shared/find-visit.ts";

/** Undoes fixOrientAngle. The visit keeps its window, and its angle if a link needs one. */
export const releaseOrientAngle = command({
  input: z.object({ visit: field.visit }),

  decide(plan, input) {
    const visit = findVisit(plan, input.visit);
    if (isRefusal(visit)) return visit;
    return visit.fixedOrient !== null
      ? { events: [{ type: "OrientReleased", visit: visit.id }] }
      : NO_CHANGE;
  },
});
