import { z } from "zod";
import { move } from "./move.ts";
import { day, dayRange, intervals, millidegrees } from "./quantities.ts";
import { capacitySpan, settings } from "./settings.ts";
import { elementSet } from "./sky/observatory.ts";
import { constraint, execution, visitDetails } from "./visit.ts";

const visit = z.string();

/** Everything that can happen to a plan. What is stored is never changed, only added to. */
export const event = z.discriminatedUnion("type", [
  z.object({ type: z.literal("SettingsChanged"), settings }),
  z.object({ type: z.literal("ElementSetsAdded"), elementSets: z.array(elementSet) }),
  z.object({ type: z.literal("CapacitySet"), span: capacitySpan }),
  z.object({ type: z.literal("PlanningDateAdvanced"), day }),
  z.object({ type: z.literal("LrpPublished"), number: z.int() }),
  /** What a publish is in a scenario: all that it does, but no LRP. */
  z.object({ type: z.literal("PlanRepaired") }),
  z.object({
    type: z.literal("ProposalSubmitted"),
    proposal: z.string(),
    title: z.string().nullable(),
    priority: z.number(),
  }),
  z.object({ type: z.literal("VisitSubmitted"), visit, details: visitDetails }),
  z.object({ type: z.literal("ConstraintAdded"), visit, constraint }),
  z.object({
    type: z.literal("ConstraintRemoved"),
    visit,
    constraint,
    requested: z.literal(true).optional(),
  }),
  z.object({ type: z.literal("VisitExecuted"), visit, execution }),
  z.object({ type: z.literal("ExecutionRetracted"), visit }),
  z.object({ type: z.literal("OrientFixed"), visit, angle: millidegrees }),
  z.object({ type: z.literal("OrientReleased"), visit }),
  z.object({ type: z.literal("WindowPinned"), visit, days: dayRange }),
  z.object({ type: z.literal("WindowUnpinned"), visit }),
  z.object({
    type: z.literal("WindowOffered"),
    visit,
    windows: intervals,
    orient: millidegrees.nullable(),
  }),
  z.object({ type: z.literal("VisitHeld"), visit }),
  z.object({ type: z.literal("VisitReleased"), visit }),
  z.object({ type: z.literal("VisitWithdrawn"), visit }),
  z.object({ type: z.literal("VisitReinstated"), visit }),
  z.object({ type: z.literal("WindowMoved"), move }),
]);

export type PlanEvent = z.infer<typeof event>;
export type VisitEvent = Extract<PlanEvent, { visit: string }>;
