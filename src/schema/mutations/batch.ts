import "./plan.ts";
import "./proposals.ts";
import "./visits.ts";
import { BATCHABLE } from "../../commands/runner/commands.ts";
import { builder } from "../builder.ts";
import { ConstraintRef } from "../constraint.ts";
import { capitalised, definitions, mutation } from "./mutation.ts";

const steps = [...definitions]
  .filter(([name]) => BATCHABLE.some((batchable) => batchable === name))
  .map(([name, { description, fields }]) => ({
    name,
    description,
    type: builder.inputType(`${capitalised(name)}Step`, {
      description: `${name} within a batch.`,
      fields,
    }),
  }));

const BatchStep = builder.inputType("BatchStep", {
  isOneOf: true,
  description: "One command of a batch.",
  fields: (t) =>
    Object.fromEntries(
      steps.map(({ name, type, description }) => [name, t.field({ type, description })]),
    ),
});

const BatchPayload = mutation("batch", {
  description:
    "Applies several commands as one revision, or none of them. With dryRun it is a what-if.",
  fields: (t) => ({
    commands: t.field({
      type: [BatchStep],
      required: true,
      description: "In order. Each sees those before it, and windows move once, at the end.",
    }),
  }),
});

builder.objectField(BatchPayload, "constraints", (t) =>
  t.field({
    type: [ConstraintRef],
    description: "The requirements that its addConstraint steps asked for.",
    resolve: ({ constraints }) => constraints,
  }),
);
