// The values that clauses are made of: numbers, angles, durations, dates and visits.
import { CIRCLE, fromDegrees, type Millidegrees } from "../../domain/angles.ts";
import { observationReference, type Reference } from "../../domain/constraints/references.ts";
import { byVisitNumber, observationOf, type VisitNumber } from "../../domain/ids.ts";
import { LIMITS } from "../../domain/limits.ts";
import {
  DAY,
  HOUR,
  type Instant,
  MAX_DURATION,
  MINUTE,
  ORBIT,
  type Seconds,
} from "../../domain/time.ts";
import { parseInstant } from "../shared/values/dates.ts";
import { NUMBER, toNumber } from "../shared/values/typed-text.ts";
import { readVisitNumber, visitsBetween } from "../shared/values/visit-numbers.ts";
import { Misread, type Scanner, token } from "./scanner.ts";

const NUMERAL = new RegExp(NUMBER, "y");
const DEGREES = token(String.raw`DEGREES?|DEGS?\.?|D|°`);
const UNITS: readonly (readonly [RegExp, Seconds])[] = [
  [token("DAYS?|D"), DAY],
  [token("HOURS?|HRS?|H"), HOUR],
  [token("MINUTES?|MINS?|M"), MINUTE],
  [token("SECONDS?|SECS?|S"), 1],
  [token("ORBITS?"), ORBIT],
];
const UNIT_NAMES = ["DAYS", "HOURS", "MINUTES", "SECONDS", "ORBITS"];
const VISIT = /(?:VISIT\s*)?(?:\d+:\d+|[0-9a-z]+)/iy;
const OBSERVATION = /OBS(?:ERVATIONS?)?\s+(?=\d)/iy;
const OBSERVATION_NUMBER = /\d{1,3}(?![\w:.])/y;
const VISITS = /VISITS\s+(?=\w)/iy;
const COMMA = /,/y;
const DASH = /-/y;

export function number(scanner: Scanner, what: string): number {
  const value = toNumber(scanner.peek(NUMERAL) ?? "") ?? scanner.expected(what);
  scanner.take(NUMERAL);
  return value;
}

export function angle(scanner: Scanner): Millidegrees {
  const { offset } = scanner;
  const value = fromDegrees(number(scanner, "an angle such as 30D"));
  if (Math.abs(value) > CIRCLE) throw new Misread(offset, "an angle is at most 360°.");
  scanner.take(DEGREES);
  return value;
}

/** A duration as written. Its unit may be left to the next one, as in `5 to 10 days`. */
export interface Amount {
  readonly offset: number;
  readonly count: number;
  readonly unit: Seconds | undefined;
}

export function amount(scanner: Scanner): Amount {
  const { offset } = scanner;
  const count = number(scanner, "a duration such as 5D");
  return { offset, count, unit: UNITS.find(([pattern]) => scanner.take(pattern))?.[1] };
}

export function amountWithUnit(scanner: Scanner): Amount & { readonly unit: Seconds } {
  const written = amount(scanner);
  const unit = written.unit ?? scanner.expected("a unit (D, H, M, S or ORBITS)", UNIT_NAMES);
  secondsOf(written, unit);
  return { ...written, unit };
}

export function secondsOf({ offset, count, unit }: Amount, otherwise: Seconds): Seconds {
  const seconds = Math.round(count * (unit ?? otherwise));
  if (count < 0) throw new Misread(offset, "a duration cannot be negative.");
  if (seconds > MAX_DURATION) throw new Misread(offset, "a duration is at most a century.");
  return seconds;
}

export function duration(scanner: Scanner): Seconds {
  const written = amountWithUnit(scanner);
  return secondsOf(written, written.unit);
}

const END_OF_DATE =
  /\b(?:AND|TO|BY|AFTER|BEFORE|BETWEEN|ORIENT|V3PA|APA|SAME|GROUP|SEQ|PERIOD|PHASE|CVZ|ON|SCHED)\b|$/i;

/** A date may hold spaces, so it runs up to the next keyword. */
export function date(scanner: Scanner): Instant {
  const { offset } = scanner;
  const rest = scanner.text.slice(offset);
  const written = rest.slice(0, rest.search(END_OF_DATE)).trim();
  if (written === "") scanner.expected("a date");
  const instant = parseInstant(written);
  if (!instant.ok) throw new Misread(offset, instant.errors[0].message, "INVALID_DATE");
  scanner.moveTo(offset + written.length);
  return instant.value;
}

export function visit(scanner: Scanner): VisitNumber {
  const found = readVisitNumber(scanner.peek(VISIT) ?? "") ?? scanner.expected("a visit number");
  scanner.take(VISIT);
  return found;
}

const observation = (scanner: Scanner): number =>
  Number(scanner.take(OBSERVATION_NUMBER) ?? scanner.expected("an observation number up to 999"));

/** `01`, or `OBS 4` for all the visits of an observation. */
export const reference = (scanner: Scanner): Reference =>
  scanner.take(OBSERVATION) ? observationReference(observation(scanner)) : visit(scanner);

/** `1,3,5-8`. Inside a range, only the observations that are known count. */
function observationList(scanner: Scanner, known?: ReadonlySet<VisitNumber>): Reference[] {
  const listed: Reference[] = [];
  let present: Set<number | undefined> | undefined;
  do {
    const { offset } = scanner;
    scanner.take(OBSERVATION);
    const first = observation(scanner);
    const last = scanner.take(DASH) ? observation(scanner) : first;
    if (first > last) throw new Misread(offset, `the range ${first}-${last} runs backward.`);
    if (last > first) present ??= known && new Set([...known].map(observationOf));
    for (let each = first; each <= last; each++) {
      if (each > first && each < last && present?.has(each) === false) continue;
      if (listed.push(observationReference(each)) > LIMITS.visitsInLinkSet) {
        throw new Misread(offset, `a list holds at most ${LIMITS.visitsInLinkSet} observations.`);
      }
    }
  } while (scanner.take(COMMA));
  return listed;
}

/** `01,03,05-08`, or `OBS 1,3,5-8` */
export function visitList(scanner: Scanner, known?: ReadonlySet<VisitNumber>): Reference[] {
  if (scanner.peek(OBSERVATION)) return observationList(scanner, known);
  const visits: VisitNumber[] = [];
  scanner.take(VISITS);
  do {
    const { offset } = scanner;
    const first = visit(scanner);
    const last = scanner.take(DASH) ? visit(scanner) : first;
    if (byVisitNumber(first, last) > 0) {
      throw new Misread(offset, `the range ${first}-${last} runs backward.`);
    }
    for (const listed of visitsBetween(first, last, known)) {
      if (visits.push(listed) > LIMITS.visitsInLinkSet) {
        throw new Misread(offset, `a list holds at most ${LIMITS.visitsInLinkSet} visits.`);
      }
    }
  } while (scanner.take(COMMA));
  return visits;
}
