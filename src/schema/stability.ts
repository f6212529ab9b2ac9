import type { MoveReason } from "../domain/move.ts";
import { comparePlans } from "../projections/audit/audit.ts";
import type { Disturbance, Figures } from "../projections/audit/stability.ts";
import { AsOf, freshness, planAsOf } from "./as-of.ts";
import { builder } from "./builder.ts";
import { connectionOf, pageArguments, pageSize, paginateFixed } from "./connection.ts";
import { DifferenceConnection, DifferenceRef } from "./difference.ts";
import { MoveReasonEnum } from "./move.ts";
import { ChangeRef, PlanRef, StabilityRef } from "./refs.ts";

const COUNTS = {
  visitsCompared: "The visits that have a window in both plans.",
  visitsMoved: "Of those, the ones whose new window has times that the old did not.",
  visitsNarrowed: "Of those, the ones whose new window is a part of the old.",
  visitsAdded: "The visits that have a window only in the second plan.",
  visitsDropped: "The visits that have a window only in the first plan, and have not flown.",
  visitsExecuted: "The visits whose window ended because they flew. That is not a move.",
} satisfies Partial<Record<keyof Figures, string>>;

const MEASURES = {
  meanShiftDays:
    "The mean distance between the middles of the old and new windows, over the visits moved.",
  largestShiftDays: "The largest such distance.",
  overlap:
    "The mean share of the old window's days that the new one keeps, over the visits compared.",
} satisfies Partial<Record<keyof Figures, string>>;

const FiguresRef = builder
  .interfaceRef<{ readonly figures: Figures }>("StabilityFigures")
  .implement({
    description: "How far two plans differ, in some or all of their visits.",
    fields: (t) =>
      Object.fromEntries(
        Object.entries({ ...COUNTS, ...MEASURES }).map(([name, description]) => [
          name,
          t.field({
            type: name in COUNTS ? "Int" : "Float",
            description,
            resolve: ({ figures }) => figures[name as keyof Figures],
          }),
        ]),
      ),
  });

const DISTURBED = "How many visits were moved, narrowed, added or dropped.";

const ByReason = builder
  .objectRef<{ reason: MoveReason; count: number; figures: Figures }>("StabilityByReason")
  .implement({
    description: "The figures for the visits whose last move had one reason.",
    interfaces: [FiguresRef],
    fields: (t) => ({
      reason: t.expose("reason", { type: MoveReasonEnum, description: "The reason." }),
      count: t.exposeInt("count", { description: DISTURBED }),
    }),
  });

const ByProposal = builder
  .objectRef<{ proposal: string; count: number; figures: Figures }>("StabilityByProposal")
  .implement({
    description: "The figures for one proposal.",
    interfaces: [FiguresRef],
    fields: (t) => ({
      proposalId: t.exposeID("proposal", { description: "The proposal." }),
      count: t.exposeInt("count", { description: DISTURBED }),
    }),
  });

const DisturbanceRef = builder.objectRef<Disturbance>("Disturbance").implement({
  description: "How much one command disturbed the plan.",
  fields: (t) => ({
    change: t.expose("commit", { type: ChangeRef, description: "The command." }),
    moves: t.exposeInt("moves", {
      description: "How many windows it moved, narrowed or dropped, not counting executions.",
    }),
    totalShiftDays: t.exposeFloat("totalShiftDays", { description: "The sum of their shifts." }),
  }),
});

const ByProposalConnection = connectionOf(ByProposal);
const top = builder.args((t) => ({
  first: t.int({ required: true, defaultValue: 10, description: "How many." }),
}));

StabilityRef.implement({
  description: "Two plans compared.",
  interfaces: [FiguresRef],
  fields: (t) => ({
    from: t.expose("from", { type: PlanRef, description: "The first plan." }),
    to: t.expose("to", { type: PlanRef, description: "The second plan." }),
    byReason: t.field({
      type: [ByReason],
      description: "Each disturbed visit counts once. Largest first.",
      resolve: (plans) => plans.byReason(),
    }),
    byProposal: t.field({
      type: ByProposalConnection,
      description: "The proposals that were disturbed, most first.",
      args: pageArguments,
      resolve: (plans, page) => paginateFixed("byProposal", plans.byProposal(), page),
    }),
    differences: t.field({
      type: DifferenceConnection,
      description:
        "Every visit whose window or angle differs, in the order in which they first moved.",
      args: pageArguments,
      resolve: (plans, page) =>
        paginateFixed(
          "difference",
          plans.differences.map((each) => ({ ...each, plans })),
          page,
        ),
    }),
    mostMoved: t.field({
      type: [DifferenceRef],
      description: "The visits that moved furthest.",
      args: top,
      resolve: (plans, { first }) =>
        plans
          .mostMoved()
          .slice(0, pageSize("first", first))
          .map((each) => ({ ...each, plans })),
    }),
    mostDisturbing: t.field({
      type: [DisturbanceRef],
      description: "The commands between the two plans that disturbed most windows.",
      args: top,
      resolve: (plans, { first }) => plans.mostDisturbing().slice(0, pageSize("first", first)),
    }),
  }),
});

builder.queryField("stability", (t) =>
  t.field({
    type: StabilityRef,
    description: "Compares any two plans.",
    args: {
      from: t.arg({ type: AsOf, required: true, description: "The first plan." }),
      to: t.arg({ type: AsOf, description: "The second plan. Left out, it is the present." }),
      ...freshness,
    },
    async resolve(_, { from, to, atLeastRevision }, context) {
      const [first, second] = await Promise.all(
        [from, to].map((asOf) => planAsOf(context, asOf, atLeastRevision)),
      );
      return comparePlans(first, second);
    },
  }),
);
