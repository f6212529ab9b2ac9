// A heading is a name, with words around it that give a unit, a frame or a clock.
import { AHEAD, aheadOfUtc, type Clock } from "../../shared/values/clocks.ts";
import { type AngleUnit, DEGREES_IN } from "../../shared/values/coordinates.ts";
import { type Frame, frameNamed } from "../../shared/values/frames.ts";
import { plainText } from "../../shared/values/typed-text.ts";
import { IMPLIED, type Kind, NAMES } from "./names.ts";

/** What the words around a name say. */
export interface Qualifiers extends Clock {
  readonly unit?: AngleUnit;
  /** The frame that a word such as `FK4` names. An equinox says more, and comes first. */
  readonly system?: Frame;
  readonly equinox?: Frame;
  /** Hours in one unit of a duration. */
  readonly hours?: number;
}

export interface Meaning extends Qualifiers {
  readonly kind: Kind;
  readonly name: string;
  /** The lower, the surer that the column is meant to give this. */
  readonly rank: number;
  /** The name is known, and what follows it in brackets is not. */
  readonly isUnclear?: boolean;
}

/** `leads` marks a word that can also stand before the name. */
type Word = readonly [
  pattern: RegExp,
  qualifiers: Qualifiers | ((word: string) => Qualifiers),
  leads?: true,
];

/** Gaia's positions are in the ICRS. These years say when the stars were there. */
const GAIA_EPOCH = /^j?201(?:5(?:\.[05])?|6(?:\.0)?)$/;
const equinox = (year: string): Qualifiers =>
  GAIA_EPOCH.test(year) ? {} : { equinox: frameNamed(year) };

const UNITS: readonly Word[] = [
  [/^h+m+s*(?:d+m+s+)?/, { unit: "hms" }],
  [/^s?d+m+s*/, { unit: "dms" }],
  [/^deg(?:rees?|s)?/, { unit: "degrees" }],
  [/^(?:hourangle|hours?|hrs?|h)/, { unit: "hours" }],
  [/^rad(?:ians?)?/, { unit: "radians" }],
  [/^arcmin(?:utes?)?/, { unit: "arcminutes" }],
  [/^arcsec(?:onds?)?/, { unit: "arcseconds" }],
  [/^(?:decimal|sexagesimal|sexa?|string|str|in)/, {}],
  [/^d/, { unit: "degrees" }],
];
const OF_POSITIONS: readonly Word[] = [
  ...UNITS,
  [/^(?:icrs|fk[45]|gal(?:actic)?|ecl(?:iptic)?)/, (word) => ({ system: frameNamed(word) }), true],
  [/^[jb]?(?:1[89]|20)\d\d(?:\.\d+)?/, equinox, true],
  [/^ep(?:och)?j?20\d\d(?:\.\d+)?/, {}],
  [/^(?:equinox|eq|epoch|ep)/, {}],
  [/^(?:target|targ|object|objct|obj|prop|skycoord|coords?|sci|s|v1)/, {}, true],
  [/^(?:mean|match|stack|tel|aper|ref|nom|pnt|pointing|cent(?:er|re)|cen|field|cat)/, {}, true],
];
const OF_TIMES: readonly Word[] = [
  ...[...AHEAD].map(([zone, ahead]): Word => [new RegExp(`^${zone}`), { ahead }, true]),
  [/^mjd/, { count: "mjd" }, true],
  [/^jd/, { count: "jd" }, true],
  [/^unix/, { count: "unix" }, true],
  [/^(?:iso(?:t|8601)?|y+m+d+|h+m+s*|days?|d|in)/, {}],
];
const OF_DURATIONS: readonly Word[] = [
  [/^(?:hours?|hrs?|h)/, { hours: 1 }],
  [/^min(?:ute)?s?/, { hours: 1 / 60 }],
  [/^s(?:ec(?:ond)?s?)?/, { hours: 1 / 3600 }],
  [/^ks(?:ec)?/, { hours: 1 / 3.6 }],
  [/^d(?:ays?)?/, { hours: 24 }],
  [/^in/, {}],
];

/** The kinds whose values cannot be read unless the whole heading is understood. */
const WORDS: Readonly<Partial<Record<Kind, readonly Word[]>>> = {
  ra: OF_POSITIONS,
  dec: OF_POSITIONS,
  longitude: OF_POSITIONS,
  latitude: OF_POSITIONS,
  coordinates: OF_POSITIONS,
  orient: UNITS,
  assignedOrient: UNITS,
  orbits: [[/^(?:orbits?|requested|allocated|total|count|hst)/, {}]],
  hours: OF_DURATIONS,
  start: OF_TIMES,
  end: OF_TIMES,
  planWindows: OF_TIMES,
  windowStart: OF_TIMES,
  windowEnd: OF_TIMES,
  forecast: OF_TIMES,
};

const KNOWN = new Map(
  Object.entries(NAMES).flatMap(([kind, texts]) =>
    texts.flatMap((text, rank) =>
      (text.match(/\w+/g) ?? []).map((name): [string, Meaning] => [
        name,
        { kind: kind as Kind, name, rank },
      ]),
    ),
  ),
);
/** The longest first, so that `radec` is not taken for `ra` and more. */
const QUALIFIABLE = [...KNOWN.values()]
  .filter(({ kind }) => kind in WORDS)
  .sort((a, b) => b.name.length - a.name.length);

const MOST_WORDS = 6;
const LONGEST_HEADING = 200;
const BRACKETS = /[([{][^()[\]{}]*[)\]}]/g;
const OFFSET = /(?:UTC?|GMT) ?[+-]\d\d?(?::?\d\d)?|[+-]\d\d:\d\d/i;
const SYMBOLS: Readonly<Record<string, string>> = { "°": "deg", α: "ra", δ: "dec" };

const bare = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[°αδ]/g, (symbol) => SYMBOLS[symbol])
    .replace(/(?<!\d)\.|\.(?!\d)|[^\p{L}\d.]/gu, "");

function joined(a: Qualifiers, b: Qualifiers): Qualifiers | undefined {
  const differ =
    (a.unit && b.unit && DEGREES_IN[a.unit] !== DEGREES_IN[b.unit]) ||
    (["ahead", "count", "hours"] as const).some((key) => (a[key] ?? b[key]) !== (b[key] ?? a[key]));
  return differ ? undefined : { ...b, ...a };
}

/** Undefined unless the text is wholly made of the words, and they agree. */
function qualifiersOf(
  text: string,
  words: readonly Word[],
  room = MOST_WORDS,
): Qualifiers | undefined {
  if (text === "") return {};
  if (room === 0) return undefined;
  for (const [pattern, qualifiers] of words) {
    const word = pattern.exec(text)?.[0];
    const rest = word && qualifiersOf(text.slice(word.length), words, room - 1);
    if (word && rest)
      return joined(typeof qualifiers === "function" ? qualifiers(word) : qualifiers, rest);
  }
  return undefined;
}

function qualified(text: string, known: Meaning): Meaning | undefined {
  const at = text.indexOf(known.name);
  if (at < 0) return undefined;
  const words = WORDS[known.kind] ?? [];
  const leading = words.filter(([, , leads]) => leads);
  const before = qualifiersOf(text.slice(0, at), leading);
  const after = before && qualifiersOf(text.slice(at + known.name.length), words);
  const stated = before && after && joined(before, after);
  const implied = IMPLIED.find(([name]) => name.test(known.name))?.[1] ?? "";
  return stated && { ...known, ...qualifiersOf(implied, words), ...stated };
}

function exactly(text: string): Meaning | undefined {
  const known = KNOWN.get(text.replace(/^(requirements?|planwindows?)\d+$/, "$1"));
  if (known) return { ...known, ...qualified(known.name, known) };
  for (const each of QUALIFIABLE) {
    const meaning = qualified(text, each);
    if (meaning) return meaning;
  }
  return undefined;
}

export function meaningOf(heading: string): Meaning | undefined {
  // A radius, where `RAd` and `ra_d` are in degrees.
  if (heading.length > LONGEST_HEADING || /^(?:[Rr]ad|RAD)$/.test(heading)) return undefined;
  // VizieR gives the sign of a declination a column of its own.
  const text = plainText(heading).replace(/^(DEC?)-(?=$| \()/i, "$1sign");
  const offset = OFFSET.exec(text)?.[0];
  const whole = exactly(bare(text.replace(OFFSET, "")));
  if (whole) return offset ? { ...whole, ahead: aheadOfUtc(offset) } : whole;
  const named = exactly(bare(text.replace(BRACKETS, "")));
  return named && (named.kind in WORDS ? { ...named, isUnclear: true } : named);
}

export const angleUnitNamed = (text: string): AngleUnit | undefined =>
  text.length <= LONGEST_HEADING ? qualifiersOf(bare(text), UNITS)?.unit : undefined;

/** Whether a cell below a heading names a unit or a clock of that kind of column. */
export const isUnitOf = (kind: Kind, cell: string): boolean =>
  cell.length <= LONGEST_HEADING &&
  /^\W*[a-z°]/i.test(cell) &&
  qualifiersOf(bare(cell), WORDS[kind] ?? []) !== undefined;

export function frameOf({ system, equinox }: Qualifiers = {}): Frame | undefined {
  if (system?.plane === "ecliptic" && equinox?.plane === "equator") {
    return { plane: "ecliptic", year: equinox.year };
  }
  return system && system.plane !== "equator" ? system : (equinox ?? system);
}
