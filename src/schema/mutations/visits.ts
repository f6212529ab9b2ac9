// The commands that concern one visit.
import type { InputFieldMap } from "@pothos/core";
import { builder } from "../builder.ts";
import { ConstraintRef } from "../constraint.ts";
import { ConstraintInput } from "./constraint-input.ts";
import { type InputFields, mutation } from "./mutation.ts";

const visit = (t: InputFields): InputFieldMap => ({
  visit: t.id({ required: true, description: "Such as `15189/01`." }),
});

const request = (t: InputFields): InputFieldMap => ({
  allowUnschedulable: t.boolean({
    description: "Accepts it even if it leaves the link set with no schedule.",
  }),
});

const AddConstraintPayload = mutation("addConstraint", {
  description:
    "Adds requirements to a visit. It is refused, with the conflict, if the link set would have no schedule.",
  fields: (t) => ({
    ...visit(t),
    requirement: t.string({
      description: "Such as `AFTER 01 BY 5D TO 10D`. Semicolons separate several.",
    }),
    constraint: t.field({
      type: ConstraintInput,
      description: "A typed requirement, in place of the text.",
    }),
    ...request(t),
  }),
});

builder.objectFields(AddConstraintPayload, (t) => ({
  constraint: t.field({
    type: ConstraintRef,
    nullable: true,
    description: "The first of `constraints`. Null after a refusal.",
    resolve: ({ constraints }) => constraints[0],
  }),
  constraints: t.field({
    type: [ConstraintRef],
    description: "The requirements asked for, whether new or on the visit already.",
    resolve: ({ constraints }) => constraints,
  }),
}));

mutation("removeConstraint", {
  description: "Removes a requirement. Windows that are still valid stay.",
  fields: (t) => ({ constraint: t.id({ required: true, description: "The requirement's id." }) }),
});

mutation("recordExecutionTime", {
  description:
    "Records that a visit flew. It stands whatever it breaks, and links bind the other visits to it.",
  fields: (t) => ({
    ...visit(t),
    start: t.field({ type: "DateTime", required: true, description: "When it started." }),
    orient: t.float({
      description:
        "Its ORIENT or V3PA in degrees. Left out, it is taken to be any that was legal that day.",
    }),
    failed: t.boolean({
      description:
        "It flew and failed: its orbits are spent, and it gets no window. Of a failure and another attempt, the later stands.",
    }),
  }),
});

mutation("retractExecution", {
  description:
    "Takes back an execution that was mistyped, or asks for a failed visit again. The visit is planned again.",
  fields: visit,
});

mutation("fixOrientAngle", {
  description:
    "Fixes a visit's ORIENT or V3PA. It is refused, with the conflict, if the link set would have no schedule.",
  fields: (t) => ({
    ...visit(t),
    angle: t.float({ required: true, description: "From 0 to 360 degrees." }),
    ...request(t),
  }),
});

mutation("releaseOrientAngle", { description: "Undoes fixOrientAngle.", fields: visit });

mutation("pinPlanWindow", {
  description:
    "Overrules the scheduler: the window becomes what is usable of these days, and repair leaves it alone.",
  fields: (t) => ({
    ...visit(t),
    firstDay: t.field({ type: "Date", required: true, description: "The window's first day." }),
    lastDay: t.field({ type: "Date", required: true, description: "The window's last day." }),
  }),
});

mutation("unpinPlanWindow", {
  description: "Undoes pinPlanWindow. The window stays until something moves it.",
  fields: visit,
});
mutation("holdVisit", {
  description: "Takes a visit's window away. Its partners are planned so that it stays possible.",
  fields: visit,
});
mutation("releaseVisit", {
  description: "Ends a hold, and removes any ON HOLD requirement.",
  fields: visit,
});
mutation("withdrawVisit", {
  description: "Takes a visit out of the plan. Its links lapse.",
  fields: visit,
});
