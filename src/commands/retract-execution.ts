import { z } from "zod";
import { command, isRefusal, NO_CHANGE } from "./shared/command.ts";
import * as field from "./shared/fields.ts";
import { findVisit } from "./shared/find-visit.ts";

/** Takes back an execution that failed or was mistyped. The visit is planned again. */
export const retractExecution = command({
  input: z.object({ visit: field.visit }),

  decide(plan, input) {
    const visit = findVisit(plan, input.visit);
    if (isRefusal(visit)) return visit;
    return visit.execution
      ? { events: [{ type: "ExecutionRetracted", visit: visit.id }] }
      : NO_CHANGE;
  },
});
