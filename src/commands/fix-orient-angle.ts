import { z } from "zod";
import { command, isRefusal, NO_CHANGE } from "./shared/command.ts";
import * as field from "./shared/fields.ts";
import { findPendingVisit } from "./shared/find-visit.ts";

/** Fixes a visit's ORIENT, which narrows its suitability and its partners'. It is a request. */
export const fixOrientAngle = command({
  input: z.object({
    visit: field.visit,
    angle: field.angle,
    allowUnschedulable: z.boolean().default(false),
  }),

  decide(plan, { visit: written, angle, allowUnschedulable }) {
    const visit = findPendingVisit(plan, written);
    if (isRefusal(visit)) return visit;
    if (visit.fixedOrient === angle) return NO_CHANGE;
    return {
      events: [{ type: "OrientFixed", visit: visit.id, angle }],
      mustLeaveSchedulable: allowUnschedulable ? undefined : { visit: visit.id, field: "angle" },
    };
  },
});
