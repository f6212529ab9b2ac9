import { z } from "zod";
import { withNumbersForIds } from "../domain/constraints/references.ts";
import { inTermsOf, printRequirement } from "../domain/constraints/requirement.ts";
import { proposalOf } from "../domain/ids.ts";
import { LIMITS } from "../domain/limits.ts";
import { citeConstraint } from "../domain/links/cite.ts";
import { accept } from "../domain/problems.ts";
import { type Constraint, constraintId } from "../domain/visit.ts";
import { parseRequirements } from "../formats/requirements/read.ts";
import { command, isRefusal, refuse, refuseAll } from "./shared/command.ts";
import * as field from "./shared/fields.ts";
import { findPendingVisit } from "./shared/find-visit.ts";
import { faultsWith, requirementWarnings, siblingsOf } from "./shared/requirement-checks.ts";
import { typedConstraint } from "./shared/typed-constraint.ts";

/**
 * Adds requirements to a visit, as text or typed. It is a request: unless `allowUnschedulable` is
 * set, it is refused if the link set would have no schedule. What the visit has already stays as is.
 */
export const addConstraint = command({
  input: z.object({
    visit: field.visit,
    requirement: z.string().max(LIMITS.requirementLength).optional(),
    constraint: typedConstraint.optional(),
    allowUnschedulable: z.boolean().default(false),
  }),

  decide(plan, input) {
    const given = input.constraint ? "constraint" : "requirement";
    if ((input.constraint === undefined) === (input.requirement === undefined)) {
      return refuse(
        "INVALID_INPUT",
        "Give either a requirement as text or a typed constraint.",
        given,
      );
    }
    const visit = findPendingVisit(plan, input.visit);
    const siblings = isRefusal(visit) ? undefined : siblingsOf(plan, visit);
    const text = withNumbersForIds(
      input.requirement ?? "",
      isRefusal(visit) ? "" : proposalOf(visit.id),
    );
    const parsed = input.constraint ? accept(input.constraint) : parseRequirements(text, siblings);
    if (isRefusal(visit) || !parsed.ok) {
      return {
        errors: [
          ...(isRefusal(visit) ? visit.errors : []),
          ...(parsed.ok ? [] : refuseAll(parsed.errors, given).errors),
        ],
      };
    }

    const requirements = parsed.value.map((each) => inTermsOf(each, plan.settings.observatory));
    const byText = new Map(
      visit.constraints.map((each) => [printRequirement(each.requirement), each]),
    );
    const added: Constraint[] = [];
    const asked = requirements.map((requirement) => {
      const known = byText.get(printRequirement(requirement));
      if (known) return known;
      const id = constraintId(visit.id, visit.constraintsIssued + added.length + 1);
      const constraint: Constraint = { id, requirement, requested: true };
      byText.set(printRequirement(requirement), constraint);
      added.push(constraint);
      return constraint;
    });

    const faults = faultsWith(plan, visit, [...visit.constraints, ...added]);
    if (faults.length > 0) return refuseAll(faults, given);
    return {
      events: added.map((constraint) => ({ type: "ConstraintAdded", visit: visit.id, constraint })),
      constraints: asked.map((constraint) => citeConstraint(visit.id, constraint)),
      warnings: requirementWarnings([{ ...visit, requirements }], plan.settings),
      mustLeaveSchedulable: input.allowUnschedulable
        ? undefined
        : { visit: visit.id, field: given },
    };
  },
});
