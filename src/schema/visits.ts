// Finding visits.
import { proposalIdIn, visitIdIn } from "../commands/shared/find-visit.ts";
import { proposalOf, type VisitId } from "../domain/ids.ts";
import { overlaps, spanOfDays } from "../domain/intervals.ts";
import { statusOf, type VisitStatus } from "../domain/placement.ts";
import type { Visit } from "../domain/visit.ts";
import { parseDay } from "../formats/shared/values/dates.ts";
import type { Plan } from "../projections/plan.ts";
import { builder, failure, orFail } from "./builder.ts";
import { type Page, type PageArguments, pageArguments, paginate } from "./connection.ts";
import { PlanRef, ProposalRef, VisitConnection, VisitRef, type VisitView } from "./refs.ts";
import { DayRangeInput } from "./values.ts";
import { VisitStatusEnum } from "./visit.ts";

interface VisitFilter {
  readonly ids?: readonly string[] | null;
  readonly proposal?: string | null;
  readonly status?: readonly VisitStatus[] | null;
  readonly targetName?: string | null;
  readonly windowOverlaps?: typeof DayRangeInput.$inferInput | null;
}

const filterArguments = builder.args((t) => ({
  ids: t.idList({
    description: "Only these visits. An id that the plan does not have is passed over.",
  }),
  status: t.field({
    type: [VisitStatusEnum],
    description: "Only visits with one of these statuses.",
  }),
  targetName: t.string({
    description: "Only visits with a target whose name holds this text, in any letter case.",
  }),
  windowOverlaps: t.field({
    type: DayRangeInput,
    description: "Only visits whose plan window has a start time in these days.",
  }),
}));

function testsOf(
  plan: Plan,
  { ids, proposal, status, targetName, windowOverlaps }: VisitFilter,
): ((visit: Visit) => boolean)[] {
  const tests: ((visit: Visit) => boolean)[] = [];
  if (ids) {
    const wanted = new Set(ids.map((id) => visitIdIn(plan, id)));
    tests.push(({ id }) => wanted.has(id));
  }
  if (proposal != null) {
    const wanted = proposalIdIn(plan, proposal);
    tests.push(({ id }) => proposalOf(id) === wanted);
  }
  if (status) tests.push((visit) => status.includes(statusOf(visit, plan.placement(visit.id))));
  if (targetName != null) {
    const wanted = targetName.toLowerCase();
    tests.push(({ details: { target, otherTargets = [] } }) =>
      [target, ...otherTargets].some((each) => each?.name.toLowerCase().includes(wanted)),
    );
  }
  if (windowOverlaps) {
    const [firstDay, lastDay] = [windowOverlaps.firstDay, windowOverlaps.lastDay].map((day) =>
      orFail(parseDay(day)),
    );
    if (lastDay < firstDay)
      throw failure("INVALID_DATE", "In `windowOverlaps`, the last day is before the first.");
    tests.push(({ id }) => overlaps(plan.placement(id).windows, spanOfDays({ firstDay, lastDay })));
  }
  return tests;
}

function pageOfVisits(
  plan: Plan,
  ids: readonly VisitId[],
  args: VisitFilter & PageArguments,
): Page<VisitView> {
  const tests = testsOf(plan, args);
  const nodeOf = (position: number): VisitView => ({
    plan,
    visit: plan.visit(ids[position]) as Visit,
  });
  const items = [...ids.keys()].filter((position) =>
    tests.every((test) => test(nodeOf(position).visit)),
  );
  return paginate(
    { kind: "visit", items, keyOf: (position) => position, keyLimit: ids.length, nodeOf },
    args,
  );
}

builder.objectFields(PlanRef, (t) => ({
  visit: t.field({
    type: VisitRef,
    nullable: true,
    description: "One visit, or null if the plan does not have it.",
    args: { id: t.arg.id({ required: true, description: "Such as `15189/01`." }) },
    async resolve(plan, { id }, { loadersOf }) {
      const visit = await loadersOf(plan).visit.load(visitIdIn(plan, id) ?? id);
      return visit && { plan, visit };
    },
  }),
  visits: t.field({
    type: VisitConnection,
    description: "The visits that pass all the filters given, in order of first submission.",
    args: {
      ...pageArguments,
      proposal: t.arg.id({ description: "Only the visits of this proposal." }),
      ...filterArguments,
    },
    resolve: (plan, args) => pageOfVisits(plan, plan.visitIds(), args),
  }),
}));

builder.objectField(ProposalRef, "visits", (t) =>
  t.field({
    type: VisitConnection,
    description: "Its visits that pass all the filters given, in order of first submission.",
    args: { ...pageArguments, ...filterArguments },
    resolve: ({ plan, proposal }, args) => pageOfVisits(plan, proposal.visits, args),
  }),
);
