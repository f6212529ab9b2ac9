// Settings are read and written by the domain's own schemas, so that a file can state all that an
// event can hold and nothing else. A file writes dates as dates, and `false` for a part that is absent.
import { z } from "zod";
import { day, instant } from "../../domain/quantities.ts";
import { isoDay, isoInstant } from "../../domain/time.ts";
import type { Field } from "../shared/field.ts";
import { stated } from "../shared/values/common-fields.ts";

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
  const members = Object.entries(type.shape).flatMap(([key, inner]) => {
    const given = field.optional(key);
    return given ? [[key, readBy(given, inner, base[key])]] : [];
  });
  return stated(Object.fromEntries(members));
}

function readBy(field: Field, type: unknown, base?: unknown): unknown {
  if (type instanceof z.ZodOptional)
    return field.value === false ? undefined : readBy(field, type.unwrap(), base);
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
  if (type instanceof z.ZodOptional)
    return value === undefined ? false : writeBy(value, type.unwrap());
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
