import { MapperKind, mapSchema } from "@graphql-tools/utils";
import {
  defaultFieldResolver,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  getNullableType,
  isListType,
} from "graphql";
import type { Outcome } from "../commands/outcome.ts";
import { schema } from "../schema/schema.ts";
import type { ServedContext } from "./exchange.ts";

type Resolver = GraphQLFieldResolver<unknown, ServedContext>;

const metered =
  (resolve: Resolver): Resolver =>
  (source, args, context, info) => {
    const list = resolve(source, args, context, info);
    return list instanceof Promise
      ? list.then((items) => context.meter.admit(items, info))
      : context.meter.admit(list, info);
  };

const observed =
  (resolve: Resolver): Resolver =>
  async (source, args, context, info) => {
    const start = performance.now();
    let outcome: Outcome | undefined;
    try {
      outcome = (await resolve(source, args, context, info)) as Outcome;
      return outcome;
    } finally {
      context.observe(info.fieldName, outcome, (performance.now() - start) / 1000);
    }
  };

/** A copy of the schema whose lists are metered and whose commands are observed. */
export const servedSchema: GraphQLSchema = mapSchema(schema, {
  [MapperKind.OBJECT_FIELD](field, _, typeName) {
    const { resolve = defaultFieldResolver } = field;
    if (typeName === "Mutation") return { ...field, resolve: observed(resolve) };
    return isListType(getNullableType(field.type))
      ? { ...field, resolve: metered(resolve) }
      : field;
  },
});
