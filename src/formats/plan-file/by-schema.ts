// Settings are read and written by the domain's own schemas, so that a file can state all that an
// event can hold and nothing else. The one difference is that a file writes dates as dates.
import { z } from "zod";
import { day, instant } from "../../domain/quantities.ts";
import { isoDay, isoInstant } from "../../domain/time.ts";
import { stated } from "../common-fields.ts";
import type { Field } from "../field.ts";

type Members = Readonly<Record<string, unknown>>;

export function numberIn(field: Field, type: z.ZodNumber): number | undefined {
  const [least, most] = [type.minValue ?? -Infinity, type.maxValue ?? Infinity];
  return type.isInt ? field.wholeNumber(least, most) : field.number(least, most);
}

/** The members that an object gives. One that is itself an object is laid over that of `base`. */
export function givenMembers<Type extends z.ZodObject>(
  field: Field,
  type: Type,
  otherKeys: readonly string[] = [],
  base: Members = {},
): Partial<z.infer<Type>> {
  if (!field.object([...Object.keys(type.shape), ...otherKeys])) return {};
  const members = Object.entries(type.shape).map(([key, inner]) => {
    const given = field.optional(key);
    return [key, given && readBy(given, inner, base[key])];
  });
  return stated(Object.fromEntries(members));
}

function readBy(field: Field, type: unknown, base?: unknown): unknown {
  if (type === day) return field.day();
  if (type === instant) return field.instant();
  if (type instanceof z.ZodNumber) return numberIn(field, type);
  if (type instanceof z.ZodEnum) return field.choice(type.options.map(String));
  if (type instanceof z.ZodBoolean) return field.boolean();
  if (type instanceof z.ZodArray) return field.list((item) => readBy(item, type.element));
  if (!(type instanceof z.ZodObject)) return field.text();
  const members = givenMembers(field, type, [], base as Members | undefined);
  if (base === undefined && field.isObject) {
    for (const key of Object.keys(type.shape)) {
      if (!field.optional(key)) readBy(field.at(key), type.shape[key]);
    }
  }
  return { ...(base as Members | undefined), ...members };
}

export function writeBy(value: unknown, type: unknown): unknown {
  if (type === day) return isoDay(value as number);
  if (type === instant) return isoInstant(value as number);
  if (type instanceof z.ZodArray) {
    return (value as unknown[]).map((item) => writeBy(item, type.element));
  }
  if (!(type instanceof z.ZodObject)) return value;
  return Object.fromEntries(
    Object.entries(type.shape).map(([key, inner]) => [
      key,
      writeBy((value as Members)[key], inner),
    ]),
  );
}
