// One input and one payload for each command.
import type { InputFieldMap, ObjectRef } from "@pothos/core";
import type { RequestName } from "../../commands/runner/envelope.ts";
import type { Outcome } from "../../commands/runner/outcome.ts";
import { forbidsCommand } from "../../commands/runner/roles.ts";
import { Comparison } from "../../projections/audit/stability.ts";
import { StoreUnavailable } from "../../store/event-store.ts";
import { builder, failure, type Types } from "../builder.ts";
import { pageArguments } from "../connection.ts";
import { ConstraintRef, ExplanationRef } from "../constraint.ts";
import type { Context } from "../context.ts";
import { moveFilters, pageOfMoves } from "../moves.ts";
import { UserErrorRef, WarningRef } from "../problems.ts";
import { MoveConnection, PlanRef, StabilityRef } from "../refs.ts";

type Schema = PothosSchemaTypes.ExtendDefaultTypes<Types>;
export type InputFields = PothosSchemaTypes.InputFieldBuilder<Schema, "InputObject">;

const CommandResult = builder.interfaceRef<Outcome>("CommandResult").implement({
  description:
    "What came of a command. A refusal has userErrors, and leaves the revision as it was.",
  fields: (t) => ({
    revision: t.exposeInt("revision", {
      description:
        "The revision that it made. After a refusal, a dry run or no change, the present one. In a scenario, the scenario's.",
    }),
    changed: t.exposeBoolean("changed", {
      description: "Whether it changed the plan or, in a dry run, would have.",
    }),
    userErrors: t.field({
      type: [UserErrorRef],
      description: "All the reasons why it was refused.",
      resolve: ({ errors }) => errors,
    }),
    warnings: t.field({
      type: [WarningRef],
      description: "What its sender should know.",
      resolve: ({ warnings }) => warnings,
    }),
    conflict: t.field({
      type: [ConstraintRef],
      description:
        "If it was refused for leaving no schedule, a minimal set of constraints that do so.",
      resolve: ({ conflict }) => conflict?.constraints ?? [],
    }),
    whyUnschedulable: t.expose("conflict", {
      type: ExplanationRef,
      nullable: true,
      description: "That conflict, with a sentence and the smallest changes that would do.",
    }),
    moves: t.field({
      type: MoveConnection,
      description: "The moves that it made, or would make.",
      args: { ...pageArguments, ...moveFilters },
      resolve: ({ plan, moves }, args) => pageOfMoves(plan, moves, args),
    }),
    plan: t.expose("plan", {
      type: PlanRef,
      description: "The plan after it. In a dry run, the plan that it would make.",
    }),
    stability: t.field({
      type: StabilityRef,
      description: "The plan before it against the plan after it.",
      resolve: ({ before, plan, moves }) => new Comparison(before, plan, moves),
    }),
  }),
});

const envelope = (t: InputFields): InputFieldMap => ({
  reason: t.string({ description: "Why, in the sender's own words, for the audit." }),
  dryRun: t.boolean({ description: "Works out all that would happen, and records nothing." }),
  idempotencyKey: t.string({
    description:
      "Sent again with the same input, it returns the first result. With other input it is refused.",
  }),
  expectedRevision: t.int({
    description: "Refuses the command unless the plan is at this revision.",
  }),
});

const inScenario = (t: InputFields): InputFieldMap => ({
  scenario: t.string({ description: "Sends it to this scenario, and leaves the plan as it is." }),
});

type Input = Record<string, unknown>;

interface Definition {
  readonly description: string;
  fields(t: InputFields): InputFieldMap;
  /** For input that only the schema can read. */
  resolveInput?(input: Input, context: Context): Promise<Input>;
}

/** The commands that have been defined, from which the batch is built. */
export const definitions = new Map<RequestName, Definition>();

export const capitalised = (name: string): string => name[0].toUpperCase() + name.slice(1);

/** Defines a command's mutation, and returns its payload type for any fields of its own. */
export function mutation(name: RequestName, definition: Definition): ObjectRef<Schema, Outcome> {
  const { description, fields, resolveInput } = definition;
  definitions.set(name, definition);
  const input = builder.inputType(`${capitalised(name)}Input`, {
    description: `The input of ${name}.`,
    fields: (t) => ({
      ...fields(t),
      ...envelope(t),
      ...(!name.endsWith("Scenario") && inScenario(t)),
    }),
  });
  const payload = builder.objectRef<Outcome>(`${capitalised(name)}Payload`).implement({
    description: `What came of ${name}.`,
    interfaces: [CommandResult],
  });
  builder.mutationField(name, (t) =>
    t.field({
      type: payload,
      description,
      args: { input: t.arg({ type: input, required: true, description: "The command." }) },
      async resolve(_, args, context) {
        const { service, caller, signal } = context;
        const isRead = resolveInput && !forbidsCommand(caller, name);
        const sent = isRead ? await resolveInput(args.input, context) : args.input;
        return service.execute(name, sent, caller, { signal }).catch((error: unknown) => {
          throw error instanceof StoreUnavailable
            ? failure("STORE_UNAVAILABLE", error.message)
            : error;
        });
      },
    }),
  );
  return payload;
}
