import { proposalIdIn } from "../commands/shared/find-visit.ts";
import { builder } from "./builder.ts";
import { connectionOf, pageArguments, paginateFixed } from "./connection.ts";
import { PlanRef, ProposalRef } from "./refs.ts";

ProposalRef.implement({
  description: "An observing program.",
  fields: (t) => ({
    id: t.id({ description: "Such as `15189`.", resolve: ({ proposal }) => proposal.id }),
    title: t.string({
      nullable: true,
      description: "Its title, if it has one.",
      resolve: ({ proposal }) => proposal.title,
    }),
    priority: t.float({
      description: "From 0 to 10. Higher priorities are planned earlier.",
      resolve: ({ proposal }) => proposal.priority,
    }),
  }),
});

const ProposalConnection = connectionOf(ProposalRef);

builder.objectFields(PlanRef, (t) => ({
  proposal: t.field({
    type: ProposalRef,
    nullable: true,
    description: "One proposal, or null if the plan does not have it.",
    args: { id: t.arg.id({ required: true, description: "The proposal's id." }) },
    resolve(plan, { id }) {
      const proposal = plan.proposal(proposalIdIn(plan, id));
      return proposal && { plan, proposal };
    },
  }),
  proposals: t.field({
    type: ProposalConnection,
    description: "The proposals, in order of first submission.",
    args: pageArguments,
    resolve: (plan, page) =>
      paginateFixed(
        "proposal",
        plan.proposals().map((proposal) => ({ plan, proposal })),
        page,
      ),
  }),
}));
