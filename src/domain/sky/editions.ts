// A plan keeps the rules that it began with. It takes a later edition's only when a planner asks.
import { dequal } from "dequal/lite";
import { type Observatory, withElementSets } from "./observatory.ts";
import { HST_EDITIONS } from "./presets/hst.ts";
import { JWST } from "./presets/jwst.ts";
import { ROMAN } from "./presets/roman.ts";

/** Each preset's telescope, and its editions, oldest first. */
const PRESETS = new Map<string, { telescope: string; editions: readonly Observatory[] }>([
  ["hst", { telescope: "Hubble", editions: HST_EDITIONS }],
  ["jwst", { telescope: "Webb", editions: [JWST] }],
  ["roman", { telescope: "Roman", editions: [ROMAN] }],
]);

export const PRESET_NAMES: readonly string[] = [...PRESETS.keys()];

export const presetOf = (rules: Observatory): string => rules.preset ?? PRESET_NAMES[0];

/** What people call a preset's telescope. */
export const telescopeOf = (preset: string): string => PRESETS.get(preset)?.telescope ?? preset;

/** An edition of a preset, or its latest. Undefined if there is no such edition. */
export const presetNamed = (name: string, edition?: number): Observatory | undefined =>
  PRESETS.get(name)?.editions.at(edition === undefined ? -1 : edition - 1);

/** The edition that some rules were made from, and the latest of the same preset. */
function lineageOf(rules: Observatory): { original: Observatory; latest: Observatory } {
  const editions = PRESETS.get(presetOf(rules))?.editions ?? [rules];
  const latest = editions[editions.length - 1];
  return { original: editions[(rules.edition ?? 1) - 1] ?? latest, latest };
}

type RuleName = Exclude<keyof Observatory, "name" | "preset" | "edition">;

/** How each rule reads in a list. Null for one that only serves another. */
const RULE_WORDS: Readonly<Record<RuleName, string | null>> = {
  angleAxis: "the axis of angles",
  sizeUnit: "the unit of sizes",
  usualHoursPerDay: null,
  sunLimits: "the Sun limits",
  greatestSunAngleDegrees: "the greatest Sun angle",
  moonLimitDegrees: "the Moon limit",
  rollRules: "the roll limits",
  sunshield: "the sunshield's roll limit",
  micrometeoroidZoneDegrees: "the micrometeoroid zone",
  starTrackers: "the star-tracker rule",
  elementSets: "the element sets of the orbit",
  catalogNumber: null,
  drag: "drag in the orbit's forecast",
  limbLimits: "the limb limits",
  darkLimbDegrees: "the dark limb",
  visibilityMarginSeconds: "the margin of orbital visibility",
  usualNeedSeconds: "the usual need of a visit",
  anomaly: "the South Atlantic Anomaly",
  visitTiming: "the real length of visits",
  phaseLeadSeconds: "the lead for PHASE",
  slewSeconds: "the time for a slew",
};

const RULE_NAMES = Object.keys(RULE_WORDS) as RuleName[];

export const differingRules = (a: Observatory, b: Observatory): RuleName[] =>
  RULE_NAMES.filter((name) => !dequal(a[name], b[name]));

const wordsOfRules = (names: readonly RuleName[]): string[] =>
  names.flatMap((name) => RULE_WORDS[name] ?? []);

export interface Adoption {
  readonly rules: Observatory;
  /** The rules that it changes, and those in which the plan's own choice stands, in words. */
  readonly taken: readonly string[];
  readonly kept: readonly string[];
}

/**
 * Some rules brought up to their preset's latest edition; null if they are of that already. What a
 * planner has changed stays, and element sets that were added join the preset's.
 */
export function adoptionOf(own: Observatory): Adoption | null {
  const { original, latest } = lineageOf(own);
  if (original === latest) return null;
  const overridden = new Set(differingRules(own, original));
  const hasPresetOrbit = own.elementSets?.some((set) =>
    original.elementSets?.some(({ epoch }) => epoch === set.epoch),
  );
  if (hasPresetOrbit) overridden.delete("elementSets");
  else overridden.add("catalogNumber");

  const renewed = differingRules(original, latest);
  const taken = renewed.filter((name) => !overridden.has(name));
  const rules: Observatory = {
    ...own,
    ...Object.fromEntries(taken.map((name) => [name, latest[name]])),
    edition: latest.edition,
    ...(hasPresetOrbit && { elementSets: withElementSets(latest.elementSets, own.elementSets) }),
  };
  const kept = renewed.filter((name) => overridden.has(name));
  return { rules, taken: wordsOfRules(taken), kept: wordsOfRules(kept) };
}

/** The satellite whose TLEs these rules take. Rules that name none take their preset's. */
export function catalogNumberOf(rules: Observatory): number | undefined {
  return (adoptionOf(rules)?.rules ?? rules).catalogNumber;
}
