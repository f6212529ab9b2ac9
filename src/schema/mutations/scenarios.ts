// The mutations that act on a scenario as a whole.
import type { InputFieldMap } from "@pothos/core";
import {
  type NotKept,
  type NotKeptReason,
  windowsNotKept,
} from "../../projections/scenarios/not-kept.ts";
import { AsOf, planAsOf } from "../as-of.ts";
import { builder, enumOf } from "../builder.ts";
import { connectionOf, pageArguments, paginateFixed } from "../connection.ts";
import { type In, VisitRef, visitIn } from "../refs.ts";
import { IntervalRef } from "../values.ts";
import { type InputFields, mutation } from "./mutation.ts";

const named = (t: InputFields): InputFieldMap => ({
  name: t.string({ required: true, description: "The scenario's name." }),
});

mutation("createScenario", {
  description: "Starts a scenario. Send it commands by naming it as their `scenario`.",
  fields: (t) => ({
    ...named(t),
    from: t.field({
      type: AsOf,
      description: "Where it starts. Left out, the present. Another scenario is copied.",
    }),
  }),
  async resolveInput(input, context) {
    if (!input.from) return input;
    // The command looks the plan up, so that one that is not there is a userError.
    const { time, scenarioAt: at } = input.from as typeof AsOf.$inferInput;
    if (at) return { ...input, from: { scenario: at.name, revision: at.revision } };
    if (time == null) return input;
    return { ...input, from: { revision: (await planAsOf(context, { time })).revision } };
  },
});

const UpdatePayload = mutation("updateScenario", {
  description:
    "Decides a scenario's commands again on the present plan, and keeps its windows where they are still valid.",
  fields: (t) => ({
    ...named(t),
    dropRefused: t.boolean({
      description: "Leaves out a command that is now refused, with a warning, and goes on.",
    }),
  }),
});

const ApplyPayload = mutation("applyScenario", {
  description:
    "Makes a scenario one revision of the plan, or none. If the plan has moved on, it is brought up to date first.",
  fields: (t) => ({
    ...named(t),
    expectedScenarioRevision: t.int({
      description: "Refuses unless the scenario is at this revision, as it was when reviewed.",
    }),
  }),
});

mutation("discardScenario", {
  description: "Removes a scenario. What the plan's audit says of it stays.",
  fields: named,
});

const Reason = enumOf<NotKeptReason>("NotKeptReason", "Why a scenario's window was not kept.", {
  NO_LONGER_VALID: "What has happened in the plan since rules it out, in whole or in part.",
  MOVED_IN_PLAN: "The scenario had left it alone, and it has moved since.",
  FLOWN: "The visit has flown since.",
});

const NotKeptRef = builder.objectRef<In<NotKept>>("WindowNotKept").implement({
  description: "A window of a scenario that did not come through.",
  fields: (t) => ({
    visit: t.field({
      type: VisitRef,
      description: "The visit, with the window that it has now.",
      resolve: ({ plan, visit }, _, context) => visitIn(plan, visit, context),
    }),
    reason: t.expose("reason", { type: Reason, description: "Why." }),
    reviewed: t.field({
      type: [IntervalRef],
      description: "The pieces of the window that it had in the scenario.",
      resolve: ({ reviewed }) => reviewed.windows,
    }),
  }),
});

const NotKeptConnection = connectionOf(NotKeptRef);

for (const payload of [UpdatePayload, ApplyPayload]) {
  builder.objectField(payload, "notKept", (t) =>
    t.field({
      type: NotKeptConnection,
      description: "The scenario's windows that were not kept, those no longer valid first.",
      args: pageArguments,
      resolve({ reviewed, plan }, page) {
        const all = reviewed ? windowsNotKept(reviewed, plan) : [];
        return paginateFixed(
          "notKept",
          all.map((each) => ({ ...each, plan })),
          page,
        );
      },
    }),
  );
}
