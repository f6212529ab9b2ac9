import { toOrbits } from "../domain/scheduler/capacity.ts";
import type { FlowCheck } from "../domain/scheduler/flow.ts";
import type { WeekLoad } from "../domain/scheduler/load.ts";
import type { Work } from "../domain/work.ts";
import { flowInSuitability, flowInWindows } from "../projections/feasibility.ts";
import type { Plan } from "../projections/plan.ts";
import { builder } from "./builder.ts";
import { pageArguments, paginateFixed } from "./connection.ts";
import type { Context } from "./context.ts";
import { type In, PlanRef, VisitConnection } from "./refs.ts";
import { DayRangeRef } from "./values.ts";

export const WeekLoadRef = builder.objectRef<WeekLoad>("WeekLoad").implement({
  description: "One week's load against its capacity.",
  fields: (t) => ({
    firstDay: t.expose("firstDay", { type: "Date", description: "Its Monday." }),
    lastDay: t.expose("lastDay", { type: "Date", description: "Its Sunday." }),
    orbits: t.exposeFloat("orbits", {
      description: "The orbits flown in it, and its share of each window's remaining days.",
    }),
    capacity: t.exposeFloat("capacity", {
      description: "The orbits that its days within the horizon can take.",
    }),
    overload: t.exposeFloat("overload", {
      description: "By how many orbits its days from the planning date on are over their capacity.",
    }),
  }),
});

const FlowCheckRef = builder.objectRef<In<FlowCheck>>("FlowCheck").implement({
  description:
    "Whether some visits fit the weeks open to them. Orbits may be split among weeks, and links are ignored.",
  fields: (t) => ({
    fits: t.boolean({
      description: "Whether every orbit finds a week with room.",
      resolve: ({ overload }) => overload === 0,
    }),
    overload: t.exposeFloat("overload", {
      description: "The fewest orbits that must go over capacity.",
    }),
    bottleneckWeeks: t.field({
      type: [DayRangeRef],
      description: "The weeks that have too little room.",
      resolve: ({ weeks }) => weeks,
    }),
    bottleneckVisits: t.field({
      type: VisitConnection,
      description: "The visits that can use only those weeks.",
      args: pageArguments,
      resolve: ({ plan, visits }, page) =>
        paginateFixed(
          "bottleneck",
          visits.map((visit) => ({ plan, visit })),
          page,
        ),
    }),
  }),
});

const NOTHING_TO_FLY: FlowCheck = { overload: 0, visits: [], weeks: [] };

const flowResolver =
  (check: (plan: Plan) => Work<FlowCheck>) =>
  async (plan: Plan, _: unknown, { loadersOf }: Context): Promise<In<FlowCheck>> => ({
    plan,
    ...(plan.terms ? await loadersOf(plan).run(check(plan)) : NOTHING_TO_FLY),
  });

builder.objectFields(PlanRef, (t) => ({
  load: t.field({
    type: [WeekLoadRef],
    description: "A row for each week of the horizon, Monday to Sunday.",
    resolve: (plan) => (plan.terms ? plan.load().weeks() : []),
  }),
  overload: t.float({
    description: "The sum of the weeks' overloads, in orbits.",
    resolve: (plan) => (plan.terms ? toOrbits(plan.load().overload) : 0),
  }),
  flowInWindows: t.field({
    type: FlowCheckRef,
    description: "Whether the plan windows can be flown within capacity.",
    resolve: flowResolver(flowInWindows),
  }),
  flowInSuitability: t.field({
    type: FlowCheckRef,
    description:
      "The same for any windows at all. Its overload is a lower bound for every plan of these visits.",
    resolve: flowResolver(flowInSuitability),
  }),
}));
