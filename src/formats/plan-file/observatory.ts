import { isDeepStrictEqual } from "node:util";
import {
  type ElementSet,
  type Observatory,
  observatory,
  PRESETS,
} from "../../domain/sky/observatory.ts";
import { elementSetOfTle } from "../../domain/sky/tle.ts";
import { Field } from "../field.ts";
import { givenMembers, writeBy } from "./by-schema.ts";

function preset(field: Field): Observatory | undefined {
  const name = field.choice(Object.keys(PRESETS));
  return name === undefined ? undefined : PRESETS[name];
}

/** Its lines in a list or in one text, maybe after a line with the satellite's name. */
function tle(field: Field): ElementSet | undefined {
  const { value } = field;
  const lines: unknown = typeof value === "string" ? value.trim().split(/[\r\n]+/) : value;
  const isTle = Array.isArray(lines) && [2, 3].includes(lines.length);
  const [first, second] = isTle ? lines.slice(-2) : [];
  return typeof first === "string" && typeof second === "string"
    ? field.findings.take(field.place, elementSetOfTle(first, second))
    : field.expected("the two lines of a TLE");
}

/** A list replaces the preset's. TLEs are added to the element sets, one for each epoch. */
export function observatoryOf(field: Field, fallback: Observatory): Observatory | undefined {
  if (typeof field.value === "string") return preset(field);
  if (!field.isObject) return field.expected("the name of a preset, or an object");
  const before = field.findings.errorCount;
  const named = field.optional("preset");
  const base = (named && preset(named)) ?? fallback;
  const merged = { ...base, ...givenMembers(field, observatory, ["preset", "tles"], base) };
  const tles = field.optional("tles")?.list(tle);
  if (tles) {
    const byEpoch = new Map([...merged.elementSets, ...tles].map((set) => [set.epoch, set]));
    merged.elementSets = [...byEpoch.values()];
  }
  if (field.findings.errorCount > before) return undefined;
  const checked = observatory.safeParse(merged);
  for (const { path, code, message } of checked.error?.issues ?? []) {
    const steps = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
    const part = new Field(undefined, field.path + steps.join(""), field.findings);
    part.error(code === "too_small" ? "It needs at least one entry." : message);
  }
  return checked.data;
}

/** A preset's name where one is the same, and otherwise every rule. */
export const writeObservatory = (of: Observatory): unknown =>
  Object.keys(PRESETS).find((name) => isDeepStrictEqual(PRESETS[name], of)) ??
  writeBy(of, observatory);
