// Scenarios, and what the audit keeps of one that was applied.
import type { Commit } from "../domain/commit.ts";
import { comparePlans } from "../projections/audit/audit.ts";
import type { Scenario } from "../projections/scenarios/scenario.ts";
import { scenariosOf } from "./as-of.ts";
import { builder } from "./builder.ts";
import { ChangeRef, MoveRef, PlanRef, StabilityRef } from "./refs.ts";

export const ScenarioRef = builder.objectRef<Scenario>("Scenario").implement({
  description: "A named line of commands from some revision of the plan, which it leaves as it is.",
  fields: (t) => ({
    name: t.exposeString("name", { description: "What commands and `asOf` call it by." }),
    createdBy: t.string({
      description: "Who created it.",
      resolve: ({ identity }) => identity.created.actor,
    }),
    createdAt: t.field({
      type: "DateTime",
      description: "When it was created.",
      resolve: ({ identity }) => identity.created.at / 1000,
    }),
    reason: t.string({
      nullable: true,
      description: "Its creator's own reason.",
      resolve: ({ identity }) => identity.created.reason,
    }),
    baseRevision: t.int({
      description: "The revision of the plan that it starts from.",
      resolve: ({ base }) => base.revision,
    }),
    revision: t.exposeInt("revision", {
      description: "Its own latest revision. Its commands count on from `baseRevision`.",
    }),
    commandCount: t.int({
      description: "How many commands it holds. `changes(scenario:)` ends with them.",
      resolve: ({ steps }) => steps.length,
    }),
    revisionsBehind: t.exposeInt("revisionsBehind", {
      description: "How many revisions the plan has made since `baseRevision`.",
    }),
    planSince: t.field({
      type: StabilityRef,
      nullable: true,
      description: "How far the plan has moved on: `baseRevision` against the present plan.",
      resolve: ({ base, hasBase }, _, { service: { history } }) =>
        hasBase ? comparePlans(history.at(base.revision), history.present) : null,
    }),
    plan: t.field({
      type: PlanRef,
      nullable: true,
      description: "The plan as the scenario has it. Null if the store has lost `baseRevision`.",
      resolve: (scenario) => (scenario.hasBase ? scenario.present : null),
    }),
    appliedIn: t.expose("appliedIn", {
      type: ChangeRef,
      nullable: true,
      description: "The change that applied it. After that it can only be read or discarded.",
    }),
  }),
});

builder.queryFields((t) => ({
  scenarios: t.field({
    type: [ScenarioRef],
    description: "The scenarios, oldest first.",
    resolve: async (_, __, context) => (await scenariosOf(context)).all,
  }),
  scenario: t.field({
    type: ScenarioRef,
    nullable: true,
    description: "The scenario of a name, if there is one.",
    args: { name: t.arg.string({ required: true, description: "In any letter case." }) },
    resolve: async (_, { name }, context) => (await scenariosOf(context)).named(name),
  }),
}));

type Applied = NonNullable<Commit["scenario"]>;
type AppliedCommand = Applied["commands"][number] & { scenario: string; number: number };

const commandsOf = ({ name, commands }: Applied): AppliedCommand[] =>
  commands.map((command, index) => ({ ...command, scenario: name, number: index + 1 }));

const CommandRef = builder.objectRef<AppliedCommand>("ScenarioCommand").implement({
  description: "A command of a scenario that was applied. The plan keeps this for ever.",
  fields: (t) => ({
    scenario: t.exposeString("scenario", { description: "The scenario's name." }),
    number: t.exposeInt("number", { description: "Its place in the scenario, from 1." }),
    command: t.exposeString("command", { description: "The name of its mutation." }),
    actor: t.exposeString("actor", { description: "Who sent it." }),
    at: t.field({
      type: "DateTime",
      description: "When the scenario accepted it.",
      resolve: ({ at }) => at / 1000,
    }),
    reason: t.exposeString("reason", { nullable: true, description: "The sender's own reason." }),
  }),
});

builder.objectFields(ChangeRef, (t) => ({
  appliedScenario: t.string({
    nullable: true,
    description: "The name of the scenario that it applied, if any.",
    resolve: ({ scenario }) => scenario?.name,
  }),
  scenarioCommands: t.field({
    type: [CommandRef],
    description: "That scenario's commands, in order.",
    resolve: ({ scenario }) => (scenario ? commandsOf(scenario) : []),
  }),
}));

builder.objectField(MoveRef, "scenarioCommand", (t) =>
  t.field({
    type: CommandRef,
    nullable: true,
    description:
      "If a scenario was applied, its command that this comes from. `cause` has who applied it.",
    resolve: ({ move, commit: { scenario } }) =>
      scenario && commandsOf(scenario)[(move.scenarioCommand ?? 0) - 1],
  }),
);

builder.objectField(PlanRef, "scenario", (t) =>
  t.string({
    nullable: true,
    description: "The name of the scenario that it is of. Null if it is the plan itself.",
    resolve: ({ history }) => history.departure?.scenario,
  }),
);
