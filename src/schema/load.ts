import "./quality.ts";
import { toOrbits } from "../domain/scheduler/weeks/capacity.ts";
import type { FlowCheck } from "../domain/scheduler/weeks/flow.ts";
import type { WeekLoad, WeekPool } from "../domain/scheduler/weeks/load.ts";
import { hoursOf } from "../domain/units.ts";
import type { Work } from "../domain/work.ts";
import type { Plan } from "../projections/plan.ts";
import { flowInSuitability, flowInWindows } from "../projections/questions/feasibility.ts";
import { builder } from "./builder.ts";
import { pageArguments, paginateFixed } from "./connection.ts";
import type { Context } from "./context.ts";
import { type In, PlanRef, VisitConnection } from "./refs.ts";
import { DayRangeRef } from "./values.ts";

export const WeekLoadRef = builder.objectRef<WeekLoad & Partial<WeekPool>>("WeekLoad").implement({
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
    pool: t.float({
      nullable: true,
      description:
        "The orbits of the unflown visits whose window is open in it: what the short-term scheduler can choose from. Null in the evidence of a move.",
      resolve: ({ pool }) => pool,
    }),
    closing: t.float({
      nullable: true,
      description: "The part of that pool whose windows close in it.",
      resolve: ({ closing }) => closing,
    }),
    hours: t.float({ description: "`orbits` in hours.", resolve: (week) => hoursOf(week.orbits) }),
    capacityHours: t.float({
      description: "`capacity` in hours.",
      resolve: ({ capacity }) => hoursOf(capacity),
    }),
    overloadHours: t.float({
      description: "`overload` in hours.",
      resolve: ({ overload }) => hoursOf(overload),
    }),
    poolHours: t.float({
      nullable: true,
      description: "`pool` in hours.",
      resolve: ({ pool }) => pool && hoursOf(pool),
    }),
    closingHours: t.float({
      nullable: true,
      description: "`closing` in hours.",
      resolve: ({ closing }) => closing && hoursOf(closing),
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
    overloadHours: t.float({
      description: "The same in hours.",
      resolve: ({ overload }) => hoursOf(overload),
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
    ...(plan.setup ? await loadersOf(plan).run(check(plan)) : NOTHING_TO_FLY),
  });

builder.objectFields(PlanRef, (t) => ({
  load: t.field({
    type: [WeekLoadRef],
    description: "A row for each week of the horizon, Monday to Sunday.",
    resolve: (plan) => (plan.setup ? plan.load().weeks() : []),
  }),
  overload: t.float({
    description: "The sum of the weeks' overloads, in orbits.",
    resolve: (plan) => (plan.setup ? toOrbits(plan.load().overload) : 0),
  }),
  overloadHours: t.float({
    description: "The same in hours.",
    resolve: (plan) => (plan.setup ? hoursOf(toOrbits(plan.load().overload)) : 0),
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
