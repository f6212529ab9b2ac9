import { type Citation, citeConstraint } from "../domain/links/cite.ts";
import type { Explanation } from "../domain/links/explain.ts";
import { endsOf, type LinkSet, linksAmong } from "../domain/links/link-set.ts";
import { guaranteeOf } from "../domain/scheduler/assess.ts";
import { builder } from "./builder.ts";
import { ConstraintRef, ExplanationRef } from "./constraint.ts";
import type { Context } from "./context.ts";
import { type In, LinkSetRef, VisitRef, type VisitView, visitIn } from "./refs.ts";

const LinkRef = builder
  .objectRef<In<{ constraint: Citation; ends: readonly string[] }>>("Link")
  .implement({
    description: "A timing or orient requirement that is in force between visits.",
    fields: (t) => ({
      constraint: t.expose("constraint", { type: ConstraintRef, description: "The requirement." }),
      visits: t.field({
        type: [VisitRef],
        description: "The visits that it joins. Of two, the one that is referred to comes first.",
        resolve: ({ plan, ends }, _, context) => ends.map((id) => visitIn(plan, id, context)),
      }),
    }),
  });

const branchOf = ({ plan, visit }: VisitView, { loadersOf }: Context): Promise<LinkSet> =>
  loadersOf(plan).branch.load(visit);

const conflictOf = async (view: VisitView, context: Context): Promise<Explanation | null> =>
  context.loadersOf(view.plan).conflict.load(await branchOf(view, context));

LinkSetRef.implement({
  description:
    "The visits of a proposal that timing or orient links join. A visit with no link is a set of its own. Parts that meet only at a flown visit stand or fall apart, so its conflict, proof and guarantee are those of the part that it was reached from.",
  fields: (t) => ({
    id: t.id({
      description: "The id of its first visit. It changes as sets merge and split.",
      resolve: ({ set }) => set.id,
    }),
    visits: t.field({
      type: [VisitRef],
      description: "Its visits, in the proposal's order.",
      resolve: ({ plan, set }) => set.visits.map((visit) => ({ plan, visit })),
    }),
    links: t.field({
      type: [LinkRef],
      description: "The links that join them.",
      resolve: ({ plan, set }) =>
        linksAmong(set.visits).map(({ owner, constraint, links }) => ({
          plan,
          constraint: citeConstraint(owner.id, constraint),
          ends: [...new Set(links.flatMap(endsOf))],
        })),
    }),
    proven: t.boolean({
      description:
        "Whether every suitable day is known to have a whole schedule. False only if the search budget ran out.",
      resolve: async (view, _, context) =>
        (await context.loadersOf(view.plan).suitability.load(await branchOf(view, context))).proven,
    }),
    guaranteedWindowDays: t.int({
      nullable: true,
      description:
        "The fewest days that any visit has left in its window, on whichever day of its own the first visit starts. Null with no windows, or if every link has under a day of tolerance.",
      async resolve(view, _, context) {
        const [{ plan }, { loadersOf }, set] = [view, context, await branchOf(view, context)];
        const suitability = await loadersOf(plan).suitability.load(set);
        return loadersOf(plan).run(
          guaranteeOf(suitability, plan.placements(set), plan.planningDate),
        );
      },
    }),
    conflict: t.field({
      type: [ConstraintRef],
      description:
        "A minimal set of constraints that leaves it no schedule. Empty unless it is unschedulable.",
      resolve: async (view, _, context) => (await conflictOf(view, context))?.constraints ?? [],
    }),
    whyUnschedulable: t.field({
      type: ExplanationRef,
      nullable: true,
      description: "The conflict, with a sentence and the smallest changes that would do.",
      resolve: (view, _, context) => conflictOf(view, context),
    }),
  }),
});
