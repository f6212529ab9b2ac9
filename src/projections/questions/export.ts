import type { Proposal } from "../../domain/visit.ts";
import { type WholePlan, writePlanFile } from "../../formats/plan-file/write.ts";
import type { Plan } from "../plan.ts";

/** A plan that is not empty, as a plan file that imports again. */
export function planFileOf(plan: Plan): string {
  const withVisits = (proposal: Proposal): WholePlan["proposals"][number] => ({
    proposal,
    visits: plan.visits(proposal.visits).map((visit) => {
      const { windows, orient } = plan.placement(visit.id);
      return { visit, planWindows: windows, assignedOrient: orient };
    }),
  });
  const { settings, planningDate, knownSetup } = plan;
  return writePlanFile({
    settings,
    planningDate,
    capacity: knownSetup.capacity,
    proposals: plan.proposals().map(withVisits),
  });
}
