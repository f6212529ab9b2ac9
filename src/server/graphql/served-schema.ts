import { MapperKind, mapSchema } from "@graphql-tools/utils";
import {
  defaultFieldResolver,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  getNullableType,
  isListType,
} from "graphql";
import { COMMANDS } from "../../commands/runner/commands.ts";
import type { Outcome } from "../../commands/runner/outcome.ts";
import type { Command } from "../../commands/shared/command.ts";
import type { Context } from "../../schema/context.ts";
import { schema } from "../../schema/schema.ts";
import type { Monitor } from "../monitor.ts";
import type { Operation } from "./operation.ts";

export interface ServedContext extends Context {
  readonly operation: Operation;
  readonly monitor: Monitor;
}

/** The scalars whose values can be long. */
const TEXTS = ["String", "ID", "JSON"];

type Resolver = GraphQLFieldResolver<unknown, ServedContext>;

/** The time is charged too, so a costly field that nobody has priced is still paid for. */
const paced =
  (resolve: Resolver): Resolver =>
  (source, args, context, info) => {
    const { operation } = context;
    const run = (): unknown => operation.timed(() => resolve(source, args, context, info));
    return operation.pacer.mustWait ? operation.pacer.wait().then(run) : run();
  };

const counted =
  (resolve: Resolver): Resolver =>
  (source, args, context, info) => {
    const { meter } = context.operation;
    const text = resolve(source, args, context, info);
    return text instanceof Promise ? text.then((late) => meter.addText(late)) : meter.addText(text);
  };

const metered =
  (resolve: Resolver): Resolver =>
  (source, args, context, info) => {
    const { operation } = context;
    const list = resolve(source, args, context, info);
    if (!(list instanceof Promise)) return operation.admit(list, info);
    // A loader hands over all its lists at once.
    return list.then((items) =>
      paced(() => operation.admit(items, info))(source, args, context, info),
    );
  };

const observed =
  (resolve: Resolver): Resolver =>
  (source, args, context, info) => {
    const { caller, monitor, operation, signal } = context;
    const sent = { actor: caller.actor, dryRun: Boolean(args.input.dryRun) };
    async function execute(): Promise<Outcome> {
      const start = performance.now();
      const observe = (outcome?: Outcome, error?: unknown): void =>
        monitor.command(info.fieldName, sent, outcome, (performance.now() - start) / 1000, error);
      try {
        const outcome = (await resolve(source, args, context, info)) as Outcome;
        observe(outcome);
        return outcome;
      } catch (error) {
        if (error !== signal?.reason) observe(undefined, error);
        throw error;
      }
    }
    const command = (COMMANDS as Record<string, Command | undefined>)[info.fieldName];
    if (command?.search) return operation.besideQueue("searches", execute);
    return sent.dryRun ? operation.besideQueue("dryRuns", execute) : execute();
  };

/** The one field of a subscription is resolved once for each event. */
const begun =
  (resolve: Resolver): Resolver =>
  (source, args, context, info) => {
    context.operation.begin();
    return resolve(source, args, context, info);
  };

/** A copy of the schema whose fields are paced, its lists metered and its commands observed. */
export const servedSchema: GraphQLSchema = mapSchema(schema, {
  [MapperKind.OBJECT_FIELD](field, _, typeName) {
    const { resolve = defaultFieldResolver, type } = field;
    if (typeName === "Mutation") return { ...field, resolve: paced(observed(resolve)) };
    const nullable = getNullableType(type);
    const isText = TEXTS.includes(String(nullable));
    const served = paced(
      isListType(nullable) ? metered(resolve) : isText ? counted(resolve) : resolve,
    );
    return { ...field, resolve: typeName === "Subscription" ? begun(served) : served };
  },
});
