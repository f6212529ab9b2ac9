import { isDeepStrictEqual } from "node:util";
import { quote } from "../../domain/problems.ts";
import { catalogNumberOf, PRESET_NAMES, presetNamed, presetOf } from "../../domain/sky/editions.ts";
import {
  type ElementSet,
  isSatellite,
  type Observatory,
  ORBIT_RULES,
  observatory,
  withElementSets,
} from "../../domain/sky/observatory.ts";
import { catalogNumberOfTle, elementSetOfTle } from "../../domain/sky/tle.ts";
import { sayList } from "../../domain/words.ts";
import { Field } from "../shared/field.ts";
import { givenMembers, writeBy } from "./by-schema.ts";

function preset(field: Field): Observatory | undefined {
  const name = field.choice(PRESET_NAMES);
  return name === undefined ? undefined : presetNamed(name);
}

/** The rules that an object is laid over: the preset and edition that it names, or else `fallback`. */
function baseOf(field: Field, fallback: Observatory): Observatory {
  const named = field.optional("preset");
  const latest = named ? preset(named) : fallback;
  const edition = field.optional("edition");
  if (!latest || !edition) return latest ?? fallback;
  const name = presetOf(latest);
  const number = edition.wholeNumber(1, presetNamed(name)?.edition ?? 1);
  if (number === undefined || number === (latest.edition ?? 1)) return latest;
  return presetNamed(name, number) ?? latest;
}

interface Tle {
  readonly field: Field;
  readonly catalogNumber: number | undefined;
  readonly set: ElementSet;
}

/** Its lines in a list or in one text, maybe after a line with the satellite's name. */
function tle(field: Field): Tle | undefined {
  const { value } = field;
  const lines: unknown = typeof value === "string" ? value.trim().split(/[\r\n]+/) : value;
  const isTle = Array.isArray(lines) && [2, 3].includes(lines.length);
  const [first, second] = isTle ? lines.slice(-2) : [];
  if (typeof first !== "string" || typeof second !== "string")
    return field.expected("the two lines of a TLE");
  const set = field.findings.take(field.place, elementSetOfTle(first, second));
  return set && { field, catalogNumber: catalogNumberOfTle(first), set };
}

/** TLEs must be of the observatory's satellite. Where they are its whole orbit, they say which that is. */
function withTles(rules: Observatory, tles: readonly Tle[]): Observatory {
  if (tles.length === 0) return rules;
  const isWholeOrbit = !rules.elementSets?.length;
  const catalogNumber = isWholeOrbit ? tles[0].catalogNumber : catalogNumberOf(rules);
  for (const { field, catalogNumber: found } of tles) {
    if (found === (catalogNumber ?? found)) continue;
    field.error(`The TLE is of satellite ${found}, and the observatory is ${catalogNumber}.`);
  }
  const sets = tles.map(({ set }) => set);
  const elementSets = withElementSets(rules.elementSets, sets);
  return { ...rules, elementSets, ...(isWholeOrbit && { catalogNumber }) };
}

const NEED_AN_ORBIT = ["starTrackers", "anomaly", "drag"] as const;

/** A list replaces the preset's, and `false` switches off a rule that can be absent. */
export function observatoryOf(field: Field, fallback: Observatory): Observatory | undefined {
  if (typeof field.value === "string") return preset(field);
  if (!field.isObject) return field.expected("the name of a preset, or an object");
  const before = field.findings.errorCount;
  const base = baseOf(field, fallback);
  if (field.findings.errorCount > before) return undefined;
  const { edition: _, preset: __, ...given } = givenMembers(field, observatory, ["tles"], base);
  const kept = Object.entries(base).filter(([key]) => field.optional(key)?.value !== false);
  const laid = { ...(Object.fromEntries(kept) as Observatory), ...given };
  const merged = withTles(laid, field.optional("tles")?.list(tle) ?? []);
  if (field.findings.errorCount > before) return undefined;
  const checked = observatory.safeParse(merged);
  for (const { path, code, message } of checked.error?.issues ?? []) {
    const steps = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
    const part = new Field(undefined, field.path + steps.join(""), field.findings);
    part.error(code === "too_small" ? "It needs at least one entry." : message);
  }
  const rules = checked.data;
  if (!rules || isSatellite(rules)) return rules;
  const stray = [...ORBIT_RULES, ...NEED_AN_ORBIT].find((name) => rules[name] !== undefined);
  const lacking = ORBIT_RULES.filter((name) => rules[name] === undefined).map(quote);
  return stray ? field.error(`${quote(stray)} needs ${sayList(lacking)} too.`) : rules;
}

/** A preset's name where one is the same. Otherwise every rule, and `false` for each that it lacks of its preset's. */
export function writeObservatory(of: Observatory): unknown {
  const name = presetOf(of);
  const latest = presetNamed(name);
  if (isDeepStrictEqual(latest, of)) return name;
  const written = writeBy({ ...of, edition: of.edition ?? 1 }, observatory) as object;
  return Object.fromEntries(
    Object.entries(written).filter(([key, value]) => value !== false || (latest && key in latest)),
  );
}
