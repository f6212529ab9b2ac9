// The values that every format has, each read and refused in the same words wherever it stands.

import { wrap } from "../../../domain/angles.ts";
import {
  isProposalId,
  numberWithin,
  type ProposalId,
  type VisitNumber,
} from "../../../domain/ids.ts";
import { LIMITS } from "../../../domain/limits.ts";
import { didYouMean, quote } from "../../../domain/problems.ts";
import { BODIES, type Position } from "../../../domain/sky/target.ts";
import { hoursOf, orbitsOf } from "../../../domain/units.ts";
import type { Execution } from "../../../domain/visit.ts";
import type { Field } from "../field.ts";
import type { Source } from "../reading.ts";
import { bodyOf } from "./bodies.ts";
import { parsePosition } from "./coordinates.ts";
import { damageToId, damageToVisitId } from "./spreadsheet.ts";
import { readVisitNumber } from "./visit-numbers.ts";

const idText = ({ value }: Field): string =>
  typeof value === "string" || Number.isSafeInteger(value) ? String(value).trim() : "";

export function proposalId(field: Field): ProposalId | undefined {
  const id = idText(field);
  const damage = damageToId(id);
  if (damage) return field.error(damage);
  return isProposalId(id)
    ? id
    : field.expected("a proposal id of 1 to 64 characters, with no slash");
}

/** Webb's archive pads a program's number with zeros. */
export const unpadded = (id: string): string => id.replace(/^0+(?=\d+$)/, "");

/** For a file that does not say which proposal it holds. */
export function proposalIdOfName({
  name,
  findings,
}: Pick<Source, "name" | "findings">): ProposalId {
  const stem = name.slice(Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1);
  const written = stem.replace(/\.\w*$/, "").trim();
  const id = isProposalId(written) ? written : "unnamed";
  findings.warn(
    name,
    `The file names no proposal, so its id is taken to be ${quote(id)}.`,
    "ASSUMED",
  );
  return id;
}

export function visitNumber(field: Field): VisitNumber | undefined {
  const text = idText(field);
  const number = readVisitNumber(text);
  if (number) return number;
  const damage = damageToVisitId(text);
  return damage
    ? field.error(damage)
    : field.expected("a visit number of 1 to 8 letters and digits, such as 01 or 7D");
}

export function numberInObservation(observation: Field, visit: Field): VisitNumber | undefined {
  const [outer, inner] = [observation, visit].map((field) => field.wholeNumber(0, 999));
  return outer === undefined || inner === undefined ? undefined : numberWithin(outer, inner);
}

export function orbits(field: Field): number | undefined {
  const count = field.numeric ?? 0;
  return count > 0 && count <= LIMITS.orbitsOfVisit
    ? count
    : field.expected(`a number of orbits above 0 and up to ${LIMITS.orbitsOfVisit}`);
}

/** A number of hours, as orbits of 96 minutes. */
export function hours(field: Field): number | undefined {
  const [count, most] = [field.numeric ?? 0, hoursOf(LIMITS.orbitsOfVisit)];
  return count > 0 && count <= most
    ? orbitsOf(count)
    : field.expected(`a number of hours above 0 and up to ${most}`);
}

/** Exports give a size both ways. An edit to only one of them must not pass unseen. */
export function agreeing(inOrbits: number, inHours: Field): number | undefined {
  const wanted = hoursOf(inOrbits);
  return Math.abs((inHours.numeric ?? Number.NaN) - wanted) <= 0.01
    ? inOrbits
    : inHours.expected(`${wanted}, as an orbit is 96 minutes`, " Give only one of the two.");
}

/** A visit's size in orbits, from either field or both. */
export function size(inOrbits: Field, inHours: Field): number | undefined {
  if (!inHours.given) return orbits(inOrbits);
  if (!inOrbits.given) return hours(inHours);
  const count = orbits(inOrbits);
  return count && agreeing(count, inHours);
}

export const priority = (field: Field): number | undefined => field.number(0, 10, "a priority");

/** The angle that a visit has, for which 360° is 0°. */
export function orient(field: Field): number | undefined {
  const angle = field.angle();
  return angle === undefined ? undefined : wrap(angle);
}

export function execution(start: Field, angle: Field | undefined): Execution | undefined {
  const time = start.instant();
  const flown = angle && orient(angle);
  return time === undefined ? undefined : stated({ start: time, orient: flown });
}

const coordinate = (field: Field): string | number | undefined =>
  typeof field.value === "string" || typeof field.value === "number"
    ? field.value
    : field.expected("a coordinate, in degrees or sexagesimal");

export function fixedPosition(whole: Field, ra: Field, dec: Field): Position | undefined {
  const east = coordinate(ra);
  const north = coordinate(dec);
  if (east === undefined || north === undefined) return undefined;
  return whole.findings.take(whole.place, parsePosition(east, north));
}

const inFourPlaces = (degrees: number): string => (Number(degrees.toFixed(4)) % 360).toFixed(4);

/** For a target that has no name. It is the same however the position was spelled. */
export const nameOfPosition = (position: Position): string =>
  "body" in position
    ? position.body
    : `RA ${inFourPlaces(position.ra)}, Dec ${inFourPlaces(position.dec)}`;

export const sayUnplaced = (name: string): string =>
  `The target ${quote(name)} needs "ra" and "dec". Names are not looked up.`;

export function bodyPosition(field: Field): Position | undefined {
  const name = typeof field.value === "string" ? field.value : "";
  const body = bodyOf(name);
  return body
    ? { body }
    : field.expected("a planet, Pluto or one of their moons", name && didYouMean(name, BODIES));
}

/** The object without its undefined keys, so that it can be laid over another or compared. */
export function stated<Value extends object>(value: Value): Value {
  const kept: Partial<Value> = {};
  for (const key in value) if (value[key] !== undefined) kept[key] = value[key];
  return kept as Value;
}
