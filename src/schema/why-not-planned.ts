import type { VisitId } from "../domain/ids.ts";
import type { Intervals } from "../domain/intervals.ts";
import { parseDay } from "../formats/shared/values/dates.ts";
import type { Loss } from "../projections/questions/alternative.ts";
import {
  type Obstacle,
  type WhyNotPlanned,
  whyNotPlanned,
} from "../projections/questions/why-not-planned.ts";
import { builder, enumOf, orFail } from "./builder.ts";
import { ExplanationRef } from "./constraint.ts";
import { WeekLoadRef } from "./load.ts";
import { type In, VisitRef, visitIn } from "./refs.ts";
import { Criterion } from "./scores.ts";
import { IntervalRef } from "./values.ts";

const ObstacleEnum = enumOf<Obstacle>("Obstacle", "What keeps a day out of a plan window.", {
  UNSUITABLE: "The visit cannot start on that day.",
  EXECUTED: "The visit has flown.",
  ON_HOLD: "The visit is on hold.",
  PASSED: "The day has passed, or the days that a linked visit would need have.",
  UNSCHEDULABLE: "The visit's link set has no schedule from the planning date on.",
  PINNED: "The visit is pinned elsewhere, or a linked visit's pin rules the day out.",
  UNDECIDED: "The search budget ran out.",
  OUTWEIGHED: "A window there would score less, overfill a week, or move a linked visit.",
  STABILITY: "Nothing speaks against the day but that windows stay where they are.",
});

const LossRef = builder.objectRef<Loss>("ScoreLoss").implement({
  description: "A criterion on which another window scores less than the present one.",
  fields: (t) => ({
    criterion: t.expose("criterion", { type: Criterion, description: "The criterion." }),
    value: t.exposeFloat("value", { description: "The other window's value. 1 is the best." }),
    presentValue: t.exposeFloat("present", { description: "The present window's value." }),
    weight: t.exposeFloat("weight", { description: "The criterion's weight." }),
  }),
});

const PartnerRef = builder
  .objectRef<In<{ visit: VisitId; windows: Intervals }>>("PartnerToMove")
  .implement({
    description: "A linked visit that could keep none of its window.",
    fields: (t) => ({
      visit: t.field({
        type: VisitRef,
        description: "The linked visit.",
        resolve: ({ plan, visit }, _, context) => visitIn(plan, visit, context),
      }),
      window: t.field({
        type: [IntervalRef],
        description: "The pieces of the window that it would get.",
        resolve: ({ windows }) => windows,
      }),
    }),
  });

const WhyNotPlannedRef = builder.objectRef<In<WhyNotPlanned>>("WhyNotPlanned").implement({
  description: "Why a day is not in a visit's plan window.",
  fields: (t) => ({
    explanation: t.exposeString("sentence", { description: "All of it, for an observer to read." }),
    obstacle: t.expose("obstacle", { type: ObstacleEnum, description: "The kind of answer." }),
    whyNot: t.expose("whyNot", {
      type: ExplanationRef,
      nullable: true,
      description: "The constraints that rule the day out, if any do.",
    }),
    bestWindow: t.field({
      type: [IntervalRef],
      description: "The pieces of the best window that holds the day. Empty if none can.",
      resolve: ({ alternative }) => alternative?.windows ?? [],
    }),
    losesOn: t.field({
      type: [LossRef],
      description: "The criteria on which that window scores less, the largest loss first.",
      resolve: ({ alternative }) => alternative?.losses ?? [],
    }),
    fullWeeks: t.field({
      type: [WeekLoadRef],
      description: "The weeks that would be over capacity, with their load as it would be.",
      resolve: ({ alternative }) => alternative?.fullWeeks ?? [],
    }),
    partnersToMove: t.field({
      type: [PartnerRef],
      description: "The linked visits that would have to move.",
      resolve: ({ alternative, plan }) =>
        alternative?.partners.map((partner) => ({ ...partner, plan })) ?? [],
    }),
  }),
});

builder.objectField(VisitRef, "whyNotPlanned", (t) =>
  t.field({
    type: WhyNotPlannedRef,
    nullable: true,
    description: "Why a day is not in its plan window. Null when it is.",
    args: { day: t.arg({ type: "Date", required: true, description: "The day in question." }) },
    async resolve({ plan, visit }, { day }, { loadersOf }) {
      const answer = await loadersOf(plan).run(whyNotPlanned(plan, visit, orFail(parseDay(day))));
      return answer && { ...answer, plan };
    },
  }),
);
