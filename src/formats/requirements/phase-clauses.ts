// PERIOD and PHASE, from the forms in which papers give an ephemeris to the one that is stored.
import type { Requirement } from "../../domain/constraints/requirement.ts";
import { DAY } from "../../domain/time.ts";
import { TT_AHEAD } from "../shared/values/clocks.ts";
import { Misread, type Scanner, token } from "./scanner.ts";
import * as read from "./values.ts";

const AND = token("AND");
const TO = token("TO");
const ZERO_PHASE = token(String.raw`ZERO[-\s]*PHASE`);
const SYSTEM = token(
  String.raw`\(?\s*(?:[HB]M?|B[TK]|M)?JD(?:[-_\s]*\(?(?:UTC|TDB|TT))?\s*\){0,2}`,
);
/** The Julian date from which the short forms count: modified, TESS's and Kepler's. */
const ORIGINS: Readonly<Record<string, number>> = { M: 2_400_000.5, T: 2_457_000, K: 2_454_833 };

/** Sums leave noise in the last digits, which would be printed. */
const rounded = (value: number, places: number): number => Number(value.toFixed(places)) + 0;

/**
 * An ephemeris is linear in its own time scale, so it is the leap seconds at the visit that count,
 * and not those at the epoch. The barycentre is taken to be at the Sun, under 5 light seconds away.
 */
function zeroPhase(scanner: Scanner): number {
  const { offset } = scanner;
  const before = scanner.take(SYSTEM);
  const date = read.number(scanner, "a Julian date");
  const system = (before ?? scanner.take(SYSTEM) ?? "HJD").toUpperCase().replace(/[^A-Z]/g, "");
  const [, center, origin, scale] = /^([HB]?)([MTK]?)JD(.*)$/.exec(system) ?? [];
  if (!center) {
    const reason = "a time at the Earth is up to 8 minutes from one at the Sun. Give HJD or BJD.";
    throw new Misread(offset, reason);
  }
  const isUtc = scale ? scale === "UTC" : center === "H";
  if (isUtc && !origin) return date;
  return rounded(date + (ORIGINS[origin] ?? 0) - (isUtc ? 0 : TT_AHEAD / DAY), 7);
}

export function period(scanner: Scanner): Requirement {
  const { count, unit } = read.amountWithUnit(scanner);
  scanner.take(AND);
  scanner.need(ZERO_PHASE, "ZERO-PHASE");
  // Days are kept as written, since a product and a quotient would change the last digit.
  const days = unit === DAY ? count : (count * unit) / DAY;
  return { kind: "period", days, zeroPhaseHjd: zeroPhase(scanner) };
}

const withinTurn = (phase: number): number =>
  phase < 0 || phase > 1 ? rounded(phase - Math.floor(phase), 12) : phase;

/** A range that runs upward through 0 or 1, as in `-0.05 TO 0.05`, is brought into one turn. */
export function phase(scanner: Scanner): Requirement {
  const from = read.number(scanner, "a phase");
  scanner.need(TO, "TO");
  const to = read.number(scanner, "a phase");
  const width = rounded(to - from, 12);
  const overruns = (from < 0 || to > 1) && from >= -1 && to <= 2;
  if (!overruns || width < 0 || width > 1) return { kind: "phase", from, to };
  if (width === 1) return { kind: "phase", from: 0, to: 1 };
  return { kind: "phase", from: withinTurn(from), to: withinTurn(to) };
}
