import { z } from "zod";
import type { PlanEvent } from "../domain/events.ts";
import { command, isRefusal, NO_CHANGE } from "./command.ts";
import * as field from "./fields.ts";
import { alreadyExecuted, findVisit } from "./find-visit.ts";

/** Records that a visit flew. It is a fact: it stands whatever it breaks, and that is reported. */
export const recordExecutionTime = command({
  input: z.object({ visit: field.visit, start: field.instant, orient: field.angle.optional() }),

  decide(plan, { visit: written, ...execution }) {
    const visit = findVisit(plan, written);
    if (isRefusal(visit)) return visit;
    if (visit.execution) {
      const { start, orient } = visit.execution;
      const isSame = start === execution.start && orient === (execution.orient ?? orient);
      return isSame ? NO_CHANGE : alreadyExecuted(visit.id, start);
    }
    const reinstated: PlanEvent[] = visit.withdrawn
      ? [{ type: "VisitReinstated", visit: visit.id }]
      : [];
    return { events: [...reinstated, { type: "VisitExecuted", visit: visit.id, execution }] };
  },
});
