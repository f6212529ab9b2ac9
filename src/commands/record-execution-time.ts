import { z } from "zod";
import { isSameAttempt } from "../domain/attempts.ts";
import { command, isRefusal } from "./shared/command.ts";
import * as field from "./shared/fields.ts";
import { alreadyExecuted, findVisit } from "./shared/find-visit.ts";
import { recordFlight } from "./shared/record-flight.ts";

/** Records that a visit flew. It is a fact: it stands whatever it breaks, and that is reported. */
export const recordExecutionTime = command({
  input: z.object({
    visit: field.visit,
    start: field.instant,
    orient: field.angle.optional(),
    failed: z.boolean().default(false),
  }),

  decide(plan, { visit: written, failed, ...flight }) {
    const visit = findVisit(plan, written);
    if (isRefusal(visit)) return visit;
    const known = visit.execution;
    // Two successes that differ are more likely a slip of the hand than two flights.
    if (known && !known.failed && !failed) {
      const { start, orient } = known;
      if (start !== flight.start || orient !== (flight.orient ?? orient))
        return alreadyExecuted(visit.id, start);
    }
    const recorded = recordFlight(visit, failed ? { ...flight, failed } : flight);
    if (failed || !known?.failed || !isSameAttempt(known, flight)) return recorded;
    const message = `${visit.id} stays recorded as failed, as that is the same attempt. If it did not fail, retract it first.`;
    return { ...recorded, warnings: [...recorded.warnings, { code: "NO_EFFECT", message }] };
  },
});
