// The fields of a visit that are derived from its link set and the sky.
import { degreesOrNull, rangesOf, toDegrees } from "../domain/angles.ts";
import { closedStretches } from "../domain/links/closed-stretches.ts";
import { explainDay } from "../domain/links/explain.ts";
import {
  type LinkSetSuitability,
  rollRestriction,
  type ScheduledVisit,
  valuedSuitability,
  witnessOn,
} from "../domain/links/suitability.ts";
import { parseDay } from "../formats/shared/values/dates.ts";
import {
  type ConstraintSuitability,
  type DayOrbits,
  type DayRoll,
  dailyRoll,
  feasibleRoll,
  suitabilityByConstraint,
  usableOrbits,
} from "../projections/questions/visit-sky.ts";
import { builder, orFail } from "./builder.ts";
import { ClosedStretchRef } from "./closed-stretch.ts";
import { ConstraintKind, ConstraintRef, ExplanationRef } from "./constraint.ts";
import type { Context } from "./context.ts";
import { type In, VisitRef, type VisitView } from "./refs.ts";
import { AngleRangeRef, SuitableIntervalRef } from "./values.ts";

/** The suitability of a visit's branch, and the visit's place in it. */
async function located(
  { plan, visit }: VisitView,
  { loadersOf }: Context,
): Promise<[LinkSetSuitability, number]> {
  const set = await loadersOf(plan).branch.load(visit);
  return [await loadersOf(plan).suitability.load(set), set.visits.indexOf(visit)];
}

const ConstraintSuitabilityRef = builder
  .objectRef<ConstraintSuitability>("ConstraintSuitability")
  .implement({
    description: "What one source of absolute suitability allows by itself.",
    fields: (t) => ({
      kind: t.expose("kind", { type: ConstraintKind, description: "The source." }),
      constraints: t.field({
        type: [ConstraintRef],
        description: "The constraints behind it. Several are alternatives.",
        resolve: ({ constraints }) => constraints,
      }),
      intervals: t.field({
        type: [SuitableIntervalRef],
        description:
          "The start times that it allows. For an angle, those at which the legal roll can reach it.",
        resolve: ({ intervals }) => intervals,
      }),
    }),
  });

const DayRollRef = builder.objectRef<DayRoll & { view: VisitView }>("DayRoll").implement({
  description: "A visit's roll on one day.",
  fields: (t) => ({
    day: t.expose("day", { type: "Date", description: "The day." }),
    nominal: t.float({
      description: "The nominal ORIENT at noon, in degrees.",
      resolve: ({ nominal }) => toDegrees(nominal),
    }),
    ranges: t.field({
      type: [AngleRangeRef],
      description:
        "The legal roll that the star trackers leave, before any requirement or link narrows it.",
      resolve: ({ legal }) => rangesOf(legal),
    }),
    closedByStarTrackers: t.field({
      type: [AngleRangeRef],
      description: "What the roll limits allow and the star trackers do not.",
      resolve: ({ closedByStarTrackers }) => rangesOf(closedByStarTrackers),
    }),
    feasible: t.field({
      type: [AngleRangeRef],
      description: "What requirements and links leave of it. Empty on a day that is not suitable.",
      resolve: async ({ view, day }, _, context) =>
        rangesOf(feasibleRoll(...(await located(view, context)), day)),
    }),
  }),
});

const DayOrbitsRef = builder.objectRef<DayOrbits>("DayOrbits").implement({
  description: "The orbits of one day that a visit could use.",
  fields: (t) => ({
    day: t.expose("day", { type: "Date", description: "The day." }),
    orbits: t.exposeInt("orbits", { description: "How many, of about 15." }),
  }),
});

const ScheduledVisitRef = builder.objectRef<In<ScheduledVisit>>("ScheduledVisit").implement({
  description: "One visit's place in a whole schedule of its link set.",
  fields: (t) => ({
    visit: t.field({ type: VisitRef, description: "The visit.", resolve: (view) => view }),
    start: t.expose("start", { type: "DateTime", description: "When it starts." }),
    orient: t.float({
      nullable: true,
      description: "Its ORIENT in degrees. Null only for a flown visit whose angle is unknown.",
      resolve: ({ orient }) => degreesOrNull(orient),
    }),
  }),
});

builder.objectFields(VisitRef, (t) => ({
  suitability: t.field({
    type: [SuitableIntervalRef],
    description:
      "When it can start, with every link taken into account. It does not depend on the planning date.",
    resolve: async (view, _, context) => valuedSuitability(...(await located(view, context))),
  }),
  rollRestriction: t.field({
    type: [AngleRangeRef],
    description: "All the angles at which it can be scheduled.",
    async resolve(view, _, context) {
      const found = await located(view, context);
      return context.loadersOf(view.plan).compute(() => rangesOf(rollRestriction(...found)));
    },
  }),
  suitabilityByConstraint: t.field({
    type: [ConstraintSuitabilityRef],
    description: "One row for each source of absolute suitability.",
    resolve: ({ plan, visit }, _, { loadersOf }) =>
      loadersOf(plan).compute(() => suitabilityByConstraint(visit, plan.settings)),
  }),
  dailyRoll: t.field({
    type: [DayRollRef],
    description:
      "The roll of each usable day: each that is clear of the Sun and has a legal roll, or that the visit's own table lists.",
    args: {
      withClosedDays: t.arg.boolean({
        description: "Also lists the days on which the star trackers leave no roll.",
      }),
    },
    resolve: (view, { withClosedDays }, { loadersOf }) =>
      loadersOf(view.plan).compute(() =>
        dailyRoll(view.visit, view.plan.settings)
          .filter(({ legal }) => withClosedDays || legal.length > 0)
          .map((roll) => ({ ...roll, view })),
      ),
  }),
  usableOrbits: t.field({
    type: [DayOrbitsRef],
    description:
      "For each day of the horizon, suitable or not, how many orbits the South Atlantic Anomaly leaves it. Empty with no target, or no anomaly in the plan's rules.",
    resolve: ({ plan, visit }, _, { loadersOf }) =>
      loadersOf(plan).compute(() => usableOrbits(visit, plan.settings)),
  }),
  witness: t.field({
    type: [ScheduledVisitRef],
    nullable: true,
    description:
      "A whole feasible schedule of the link set in which this visit starts on that day, or null.",
    args: {
      day: t.arg({ type: "Date", required: true, description: "The day on which it is to start." }),
    },
    async resolve(view, args, context) {
      const [day, found] = [orFail(parseDay(args.day)), await located(view, context)];
      const witness = await context.loadersOf(view.plan).run(witnessOn(...found, day));
      return witness?.map((scheduled) => ({ ...scheduled, plan: view.plan }));
    },
  }),
  whyNot: t.field({
    type: ExplanationRef,
    nullable: true,
    description:
      "A minimal set of constraints that rules the day out; null when the day is suitable.",
    args: { day: t.arg({ type: "Date", required: true, description: "The day in question." }) },
    async resolve(view, args, context) {
      const day = orFail(parseDay(args.day));
      return context.loadersOf(view.plan).run(explainDay(...(await located(view, context)), day));
    },
  }),
  closedStretches: t.field({
    type: [ClosedStretchRef],
    description:
      "All the days of the horizon on which it cannot start, in order, with `whyNot` for each run of them.",
    async resolve(view, _, context) {
      return context.loadersOf(view.plan).run(closedStretches(...(await located(view, context))));
    },
  }),
}));
