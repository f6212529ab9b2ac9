// The entities that refer to each other. Each is implemented in the file of its name.
import type { Commit } from "../domain/commit.ts";
import type { VisitId } from "../domain/ids.ts";
import type { LinkSet } from "../domain/links/link-set.ts";
import type { Proposal, Visit } from "../domain/visit.ts";
import type { Comparison } from "../projections/audit/stability.ts";
import type { RecordedMove } from "../projections/history.ts";
import type { Plan } from "../projections/plan.ts";
import type { Lrp } from "../projections/snapshot.ts";
import { builder, failure } from "./builder.ts";
import { connectionOf } from "./connection.ts";
import type { Context } from "./context.ts";

/** An entity is always seen in some plan, and all that is reached from it is of the same plan. */
export type In<Fields> = Fields & { readonly plan: Plan };
export type VisitView = In<{ readonly visit: Visit }>;

export const PlanRef = builder.objectRef<Plan>("Plan");
export const VisitRef = builder.objectRef<VisitView>("Visit");
export const ProposalRef = builder.objectRef<In<{ readonly proposal: Proposal }>>("Proposal");
/** A link set is seen from one of its visits, whose branch it answers for. */
export const LinkSetRef = builder.objectRef<VisitView & { readonly set: LinkSet }>("LinkSet");
export const MoveRef = builder.objectRef<In<RecordedMove>>("Move");
export const ChangeRef = builder.objectRef<Commit>("Change");
export const LrpRef = builder.objectRef<Lrp>("Lrp");
export const StabilityRef = builder.objectRef<Comparison>("Stability");

export const VisitConnection = connectionOf(VisitRef);
export const MoveConnection = connectionOf(MoveRef);

/** A visit that some record names, and that the plan therefore has. */
export async function visitIn(plan: Plan, id: VisitId, { loadersOf }: Context): Promise<VisitView> {
  const visit = await loadersOf(plan).visit.load(id);
  if (!visit) throw failure("UNKNOWN_VISIT", `Revision ${plan.revision} has no visit ${id}.`);
  return { plan, visit };
}
