import { printRequirement, type Requirement } from "../../domain/constraints/requirement.ts";
import { numberWithin, type ProposalId, type VisitNumber, visitId } from "../../domain/ids.ts";
import { LIMITS } from "../../domain/limits.ts";
import { HOUR, ORBIT } from "../../domain/time.ts";
import { orbitsOf } from "../../domain/units.ts";
import type { Warn } from "../programs/exposures.ts";
import type { PlacedText } from "../shared/draft-proposal.ts";
import { Field } from "../shared/field.ts";
import { atLine, type Source } from "../shared/reading.ts";
import { all, type Element, fieldOf, first } from "../shared/syntax/xml.ts";
import { type Aperture, apertureOf } from "./apertures.ts";

/** An observation as it is being read. Its requirements are those of each of its visits. */
export interface Observation {
  readonly number: number;
  readonly element: Element;
  readonly place: string;
  readonly visits: readonly VisitNumber[];
  readonly aperture: Aperture;
  readonly requirements: PlacedText[];
  /** Warns about all of its visits. */
  readonly warn: Warn;
}

const MOST = 999;

export function observationOf(
  element: Element,
  program: ProposalId,
  source: Source,
): Observation | undefined {
  const { findings } = source;
  const place = atLine(source, element.line);
  const numbered = first(element, "Number");
  const number = (
    numbered ? fieldOf(source, numbered) : new Field(undefined, `${place}, Number`, findings)
  ).wholeNumber(0, MOST);
  if (number === undefined) return undefined;
  const listed = all(element, "Visit")
    .slice(0, MOST + 1)
    .flatMap((visit) => fieldOf(source, visit, "Number").wholeNumber(0, MOST) ?? []);
  const visits = (listed.length > 0 ? listed : [1]).map((visit) => numberWithin(number, visit));
  const warn: Warn = (at, message, code) => {
    for (const visit of visits) findings.warn(at, message, code, visitId(program, visit));
  };
  if (listed.length === 0) warn(place, "The observation lists no visit, so it has one.", "ASSUMED");
  return { number, element, place, visits, aperture: apertureOf(element), requirements: [], warn };
}

/** It goes through its own text, so that it is held to exactly the rules that text is. */
export function state(observation: Observation, requirement: Requirement, place: string): void {
  observation.requirements.push({ text: printRequirement(requirement), place });
}

/** The offset of the observation's aperture, for a requirement that depends on it. */
export function offsetOf({ aperture, place, warn }: Observation): number {
  if (aperture.doubt) warn(place, aperture.doubt, "ASSUMED");
  return aperture.offset;
}

/** The files give only the exposure time. This fits the lengths of visits as they were scheduled. */
const OVERHEAD = { factor: 1.2, seconds: 1160 };

/** The size of each visit in orbits, to a thousandth of an hour. */
export function orbitsOfVisits(
  { element, place, visits, warn }: Observation,
  source: Source,
): number {
  const given = first(element, "ScienceDuration");
  const most = ((LIMITS.orbitsOfVisit * ORBIT) / 2) * visits.length;
  const science = given && fieldOf(source, given).given?.number(0, most, "a number of seconds");
  if (science === undefined) {
    warn(place, "There is no ScienceDuration, so only the overheads are counted.", "ASSUMED");
  }
  const seconds = (OVERHEAD.factor * (science ?? 0)) / visits.length + OVERHEAD.seconds;
  return orbitsOf(Math.round((seconds / HOUR) * 1000) / 1000);
}
