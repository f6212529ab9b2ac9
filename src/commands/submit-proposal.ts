import { z } from "zod";
import { printRequirement } from "../domain/constraints/requirement.ts";
import { readProposal } from "../formats/plan-file/parts.ts";
import { command, refuseAll } from "./shared/command.ts";
import { typedConstraint } from "./shared/typed-constraint.ts";
import { decideSubmission } from "./submission/decide.ts";

/** A visit of the plan file, which may give its requirements as typed constraints too. */
const visit = z
  .looseObject({
    requirements: z.array(z.string()).default([]),
    constraints: z.array(typedConstraint).default([]),
  })
  .transform(({ requirements, constraints, ...rest }) => ({
    ...rest,
    requirements: [...requirements, ...constraints.flat().map(printRequirement)],
  }));

/** Submits a proposal, or revises one, just as importing a plan file that held it alone would. */
export const submitProposal = command({
  input: z.object({ proposal: z.looseObject({ visits: z.array(visit) }) }),

  decide(plan, input) {
    const read = readProposal(input.proposal, "proposal");
    if (!read.ok) return refuseAll(read.errors, "proposal");
    return decideSubmission(
      plan,
      { settings: {}, proposals: [read.value], reports: [], warnings: [] },
      "proposal",
    );
  },
});
