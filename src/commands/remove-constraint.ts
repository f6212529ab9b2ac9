import { z } from "zod";
import { areCopies } from "../domain/constraints/requirement.ts";
import { didYouMean, quote } from "../domain/problems.ts";
import { visitOfConstraint } from "../domain/visit.ts";
import { command, refuse, refuseAll } from "./shared/command.ts";
import * as field from "./shared/fields.ts";
import { visitIdIn } from "./shared/find-visit.ts";
import { faultsWith } from "./shared/requirement-checks.ts";

/** Removes a requirement. Windows that are still valid stay, though more days may now be suitable. */
export const removeConstraint = command({
  input: z.object({ constraint: field.text }),

  decide(plan, { constraint: written }) {
    const owner = visitOfConstraint(written);
    const id = `${visitIdIn(plan, owner) ?? owner}${written.slice(owner.length).trim()}`;
    const visit = plan.visit(visitOfConstraint(id));
    const constraint = visit?.constraints.find((each) => each.id === id);
    if (!visit || !constraint) {
      const hint = didYouMean(id, visit?.constraints.map((each) => each.id) ?? []);
      return refuse(
        "UNKNOWN_CONSTRAINT",
        `The plan has no requirement with the id ${quote(written)}.${hint}`,
        "constraint",
      );
    }
    const left = visit.constraints.filter((each) => each !== constraint);
    const faults = faultsWith(plan, visit, left);
    if (faults.length > 0) return refuseAll(faults, "constraint");
    // Each visit of a link among observations states it, and any copy would keep it in force.
    const events = plan.visits(plan.proposalOfVisit(visit).visits).flatMap(({ id, constraints }) =>
      constraints
        .filter(
          (each) => each === constraint || areCopies(each.requirement, constraint.requirement),
        )
        .map(
          (each) =>
            ({
              type: "ConstraintRemoved",
              visit: id,
              constraint: each,
              requested: true,
            }) as const,
        ),
    );
    return { events };
  },
});
