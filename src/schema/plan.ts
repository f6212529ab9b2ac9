import { recordedRevision } from "../projections/audit/audit.ts";
import { planFileOf } from "../projections/questions/export.ts";
import { AsOf, freshness, planAsOf } from "./as-of.ts";
import { builder } from "./builder.ts";
import { ChangeRef, LrpRef, PlanRef } from "./refs.ts";

PlanRef.implement({
  description:
    "The whole plan at one revision. What was recorded of a past one reads the same for ever.",
  fields: (t) => ({
    revision: t.exposeInt("revision", {
      description: "How many commands had been accepted. 0 is the empty plan.",
    }),
    planningDate: t.field({
      type: "Date",
      nullable: true,
      description: "The first day that can still be planned.",
      resolve: (plan) => plan.setup && plan.planningDate,
    }),
    lastChange: t.field({
      type: ChangeRef,
      nullable: true,
      description: "The last recorded change that it holds.",
      resolve: (plan) => plan.history.commits[recordedRevision(plan) - 1],
    }),
    lastLrp: t.field({
      type: LrpRef,
      nullable: true,
      description: "The last LRP that was published at or before this revision.",
      resolve: (plan) => plan.history.lrps[plan.history.at(recordedRevision(plan)).lrpCount - 1],
    }),
    planFile: t.string({
      nullable: true,
      description: "All of it as a plan file that imports again. Null for the empty plan.",
      resolve: (plan, _, { loadersOf }) =>
        plan.setup && loadersOf(plan).compute(() => planFileOf(plan)),
    }),
  }),
});

builder.queryField("plan", (t) =>
  t.field({
    type: PlanRef,
    description: "The present plan, a past one, or a scenario's.",
    args: {
      asOf: t.arg({ type: AsOf, description: "Left out, it is the present." }),
      ...freshness,
    },
    resolve: (_, { asOf, atLeastRevision }, context) => planAsOf(context, asOf, atLeastRevision),
  }),
);
