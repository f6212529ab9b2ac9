import { degreesOrNull } from "../domain/angles.ts";
import { numberOf } from "../domain/ids.ts";
import { citeConstraint } from "../domain/links/cite.ts";
import { type Violation, violationsOf } from "../domain/links/violations.ts";
import { statusOf, type VisitStatus } from "../domain/placement.ts";
import type { Target } from "../domain/sky/target.ts";
import { axisOf, hoursOf } from "../domain/units.ts";
import type { Execution } from "../domain/visit.ts";
import { windowAtExecution } from "../projections/audit/audit.ts";
import { builder, enumOf } from "./builder.ts";
import { ConstraintRef } from "./constraint.ts";
import { LinkSetRef, ProposalRef, VisitRef } from "./refs.ts";
import { ScoresRef } from "./scores.ts";
import { AngleAxisEnum } from "./units.ts";
import { DayRangeRef, IntervalRef } from "./values.ts";

export const VisitStatusEnum = enumOf<VisitStatus>("VisitStatus", "Where a visit stands.", {
  PLANNED: "It has a plan window.",
  EXECUTED: "It has flown.",
  ON_HOLD: "It has no window until it is released.",
  UNSCHEDULABLE: "Its link set has no schedule from the planning date on.",
  WITHDRAWN: "It is out of the plan.",
  UNDECIDED: "The search budget ran out before a schedule was found. One may exist.",
});

const TargetRef = builder.objectRef<Target>("Target").implement({
  description: "What a visit looks at.",
  fields: (t) => ({
    name: t.exposeString("name", { description: "The observer's name for it." }),
    ra: t.float({
      nullable: true,
      description: "Degrees, J2000. Null for a moving target.",
      resolve: ({ position }) => ("ra" in position ? position.ra : null),
    }),
    dec: t.float({
      nullable: true,
      description: "Degrees, J2000. Null for a moving target.",
      resolve: ({ position }) => ("dec" in position ? position.dec : null),
    }),
    body: t.string({
      nullable: true,
      description: "The planet whose position a moving target takes.",
      resolve: ({ position }) => ("body" in position ? position.body : null),
    }),
  }),
});

const ExecutionRef = builder.objectRef<Execution>("Execution").implement({
  description: "How a visit flew.",
  fields: (t) => ({
    start: t.expose("start", { type: "DateTime", description: "When it started." }),
    orient: t.float({
      nullable: true,
      description: "Its angle in degrees, if that was recorded.",
      resolve: ({ orient }) => degreesOrNull(orient),
    }),
    failed: t.boolean({
      description: "Whether it flew and failed. Its orbits are spent, and links bind to it.",
      resolve: ({ failed }) => failed === true,
    }),
  }),
});

const ViolationRef = builder.objectRef<Violation>("Violation").implement({
  description: "Something that an execution broke.",
  fields: (t) => ({
    message: t.exposeString("message", { description: "A sentence that says what." }),
    approximate: t.exposeBoolean("approximate", {
      description:
        "Whether what it broke is only a rough model, as the star-tracker rule and the span of a non-interruptible link are.",
    }),
    constraints: t.field({
      type: [ConstraintRef],
      description: "What was broken; none for the horizon or the plan window.",
      resolve: ({ constraints }) => constraints,
    }),
  }),
});

VisitRef.implement({
  description: "One observation of a proposal, as it stands in one plan.",
  fields: (t) => ({
    id: t.id({
      description: "`proposal/number`, such as `15189/01` or `1194/004001`.",
      resolve: ({ visit }) => visit.id,
    }),
    number: t.string({
      description: "Its name within its proposal.",
      resolve: ({ visit }) => numberOf(visit.id),
    }),
    proposal: t.field({
      type: ProposalRef,
      description: "The proposal that it belongs to.",
      resolve: ({ plan, visit }) => ({ plan, proposal: plan.proposalOfVisit(visit) }),
    }),
    status: t.field({
      type: VisitStatusEnum,
      description: "Where it stands.",
      resolve: ({ plan, visit }) => statusOf(visit, plan.placement(visit.id)),
    }),
    orbits: t.float({
      description: "Its size in orbits of 96 minutes, whatever the observatory.",
      resolve: ({ visit }) => visit.details.orbits,
    }),
    hours: t.float({
      description: "Its size in hours.",
      resolve: ({ visit }) => hoursOf(visit.details.orbits),
    }),
    angleAxis: t.field({
      type: AngleAxisEnum,
      description: "The axis that its angles are of.",
      resolve: ({ plan }) => axisOf(plan.settings.observatory),
    }),
    target: t.field({
      type: TargetRef,
      nullable: true,
      description: "Null for an internal calibration.",
      resolve: ({ visit }) => visit.details.target,
    }),
    otherTargets: t.field({
      type: [TargetRef],
      description: "Further targets, whose limits apply too.",
      resolve: ({ visit }) => visit.details.otherTargets ?? [],
    }),
    constraints: t.field({
      type: [ConstraintRef],
      description: "The requirements that it states.",
      resolve: ({ visit }) => visit.constraints.map((each) => citeConstraint(visit.id, each)),
    }),
    planWindows: t.field({
      type: [IntervalRef],
      description: "The pieces of its plan window, in order.",
      resolve: ({ plan, visit }) => plan.placement(visit.id).windows,
    }),
    assignedOrient: t.float({
      nullable: true,
      description:
        "The angle that its window holds for, in degrees. Null unless it is orient-linked or its angle is fixed.",
      resolve: ({ plan, visit }) => degreesOrNull(plan.placement(visit.id).orient),
    }),
    fixedOrient: t.float({
      nullable: true,
      description: "The angle set by fixOrientAngle, in degrees.",
      resolve: ({ visit }) => degreesOrNull(visit.fixedOrient),
    }),
    pin: t.field({
      type: DayRangeRef,
      nullable: true,
      description: "The days set by pinPlanWindow.",
      resolve: ({ visit }) => visit.pin,
    }),
    execution: t.field({
      type: ExecutionRef,
      nullable: true,
      description: "How it flew, if it has.",
      resolve: ({ visit }) => visit.execution,
    }),
    violations: t.field({
      type: [ViolationRef],
      description: "What its execution broke.",
      resolve: ({ plan, visit }) =>
        visit.execution
          ? violationsOf(
              visit,
              plan.linkSetOfVisit(visit),
              plan.settings,
              windowAtExecution(plan, visit.id),
            )
          : [],
    }),
    linkSet: t.field({
      type: LinkSetRef,
      description: "The visits that links join it to.",
      resolve: ({ plan, visit }) => ({ plan, visit, set: plan.linkSetOfVisit(visit) }),
    }),
    scores: t.field({
      type: ScoresRef,
      nullable: true,
      description: "How good what is left of its window is, under this plan's load.",
      async resolve({ plan, visit }, _, { loadersOf }) {
        const set = await loadersOf(plan).branch.load(visit);
        const scores = (await loadersOf(plan).scores.load(set))[set.visits.indexOf(visit)];
        return scores && { scores, weights: plan.settings.weights };
      },
    }),
  }),
});
