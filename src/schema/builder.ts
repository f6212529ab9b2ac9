import SchemaBuilder from "@pothos/core";
import { GraphQLError } from "graphql";
import type { Checked } from "../domain/problems.ts";
import { type Day, type Instant, isoDay } from "../domain/time.ts";
import type { Context } from "./context.ts";

export interface Types {
  Context: Context;
  DefaultFieldNullability: false;
  Scalars: {
    ID: { Input: string; Output: string };
    Date: { Input: string; Output: Day };
    DateTime: { Input: string; Output: Instant };
    JSON: { Input: unknown; Output: unknown };
  };
}

export const builder = new SchemaBuilder<Types>({ defaultFieldNullability: false });

builder.queryType({ description: "Reads the present plan, and every past one." });
builder.mutationType({ description: "Commands. Each makes one revision, or changes nothing." });
builder.subscriptionType({
  description: "Follows the plan as it changes, over server-sent events or a WebSocket.",
});

/** An error that the client can act on, and so is not masked. */
export const failure = (code: string, message: string): GraphQLError =>
  new GraphQLError(message, { extensions: { code } });

export function orFail<Value>(checked: Checked<Value>): Value {
  if (checked.ok) return checked.value;
  throw failure(checked.errors[0].code, checked.errors.map(({ message }) => message).join(" "));
}

// Dates arrive as text and are parsed further in, so that a command can refuse a bad one as data.
function dateText(value: unknown): string {
  if (typeof value === "string") return value;
  throw failure("INVALID_DATE", 'A date is a string, such as "2027-08-05".');
}

builder.scalarType("Date", {
  description:
    "A UTC day, such as `2027-08-05`. Input may also be `05-AUG-2027`, `2027.217` or `Aug 5, 2027`.",
  serialize: isoDay,
  parseValue: dateText,
});

builder.scalarType("DateTime", {
  description:
    "A UTC time, such as `2027-08-05T16:30:40Z`. Only the times of changes have milliseconds. Input takes the spellings of Date too; a date alone is 00:00:00.",
  serialize: (time) => new Date(Math.round(time * 1000)).toISOString().replace(".000", ""),
  parseValue: dateText,
});

builder.scalarType("JSON", { description: "Any JSON value.", serialize: (value) => value });

/** A GraphQL enum whose values are the keys of a table of descriptions, in upper snake case. */
export function enumOf<Value extends string>(
  name: string,
  description: string,
  values: Record<Value, string>,
): PothosSchemaTypes.EnumRef<PothosSchemaTypes.ExtendDefaultTypes<Types>, Value> {
  const entries = Object.entries<string>(values).map(([value, about]) => [
    value.replace(/([a-z])([A-Z])/g, "$1_$2").toUpperCase(),
    { value, description: about },
  ]);
  return builder.enumType(name, { description, values: Object.fromEntries(entries) }) as never;
}
