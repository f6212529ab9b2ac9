import { completionBoundOf, type Quality, qualityOf } from "../projections/optimizing/quality.ts";
import { builder } from "./builder.ts";
import { type In, PlanRef } from "./refs.ts";

const QualityRef = builder.objectRef<In<Quality>>("PlanQuality").implement({
  description:
    "How good a whole plan is. A visit is taken on the day that it flew, or else at the middle of what is left of its window.",
  fields: (t) => ({
    programs: t.exposeInt("programs", {
      description: "The proposals that count: those with three or more flown or planned visits.",
    }),
    medianSpanDays: t.exposeFloat("medianSpanDays", {
      nullable: true,
      description: "The median days from a program's first visit to its last. Null if none counts.",
    }),
    meanCompletionDay: t.exposeFloat("meanCompletionDay", {
      nullable: true,
      description: "The mean day of a program's last visit, where the horizon's first day is 0.",
    }),
    completionBound: t.float({
      nullable: true,
      description:
        "A lower bound on meanCompletionDay, for every plan of these visits with no more overload.",
      resolve: ({ plan }, _, { loadersOf }) => loadersOf(plan).run(completionBoundOf(plan)),
    }),
    mostClosingWeeks: t.exposeFloat("mostClosingWeeks", {
      description:
        "The most work whose windows close in one week, in mean weeks of capacity. The horizon's last two weeks are left out.",
    }),
    fullestWeek: t.exposeFloat("fullestWeek", {
      description:
        "The greatest load of a week from the planning date on, as a share of its capacity. Weeks with no capacity are left out.",
    }),
  }),
});

builder.objectField(PlanRef, "quality", (t) =>
  t.field({
    type: QualityRef,
    description: "How soon it finishes programs, and how evenly it offers work.",
    resolve: async (plan, _, { loadersOf }) => ({
      plan,
      ...(await loadersOf(plan).run(qualityOf(plan))),
    }),
  }),
);
