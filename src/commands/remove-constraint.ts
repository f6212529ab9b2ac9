import { z } from "zod";
import { didYouMean, quote } from "../domain/problems.ts";
import { visitOfConstraint } from "../domain/visit.ts";
import { command, refuse, refuseAll } from "./command.ts";
import * as field from "./fields.ts";
import { faultsWith } from "./requirement-checks.ts";

/** Removes a requirement. Windows that are still valid stay, though more days may now be suitable. */
export const removeConstraint = command({
  input: z.object({ constraint: field.text }),

  decide(plan, { constraint: id }) {
    const visit = plan.visit(visitOfConstraint(id));
    const constraint = visit?.constraints.find((each) => each.id === id);
    if (!visit || !constraint) {
      const hint = didYouMean(id, visit?.constraints.map((each) => each.id) ?? []);
      return refuse(
        "UNKNOWN_CONSTRAINT",
        `The plan has no requirement with the id ${quote(id)}.${hint}`,
        "constraint",
      );
    }
    const left = visit.constraints.filter((each) => each !== constraint);
    const faults = faultsWith(plan, visit, left);
    if (faults.length > 0) return refuseAll(faults, "constraint");
    return {
      events: [{ type: "ConstraintRemoved", visit: visit.id, constraint, requested: true }],
    };
  },
});
