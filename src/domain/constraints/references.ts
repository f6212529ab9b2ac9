// A requirement names a visit by its number, or all the visits of an observation as `OBS 4`.
import {
  byVisitNumber,
  numberOf,
  numberWithin,
  type ProposalId,
  proposalOf,
  toVisitId,
  type VisitNumber,
} from "../ids.ts";

export type Reference = string;

export const observationReference = (observation: number): Reference => `OBS ${observation}`;

/** The observation that a reference names, unless it names a visit. */
export const observationIn = (reference: Reference): number | undefined =>
  reference.startsWith("OBS ") ? Number(reference.slice(4)) : undefined;

export const isObservation = (reference: Reference): boolean =>
  observationIn(reference) !== undefined;

function firstNumberOf(reference: Reference): VisitNumber {
  const observation = observationIn(reference);
  return observation === undefined ? reference : numberWithin(observation, 0);
}

export const byReference = (a: Reference, b: Reference): number =>
  byVisitNumber(firstNumberOf(a), firstNumberOf(b));

/** `01,02,03` or `OBS 1,2,3`. A list holds visits or observations, and not both. */
export const listText = (references: readonly Reference[]): string =>
  references.map((each, i) => (i > 0 ? (observationIn(each) ?? each) : each)).join(",");

/** What may be a visit's whole id, where a requirement names a visit. */
const WHOLE_ID =
  /(?<=(?:\b(?:AFTER|AS|FROM|FOR|GROUP|SEQ[A-Z]*|VISITS?)\s|,)\s{0,8})[\w:/]+(?![^\s,;(])/gi;

/** Requirement text with each id of a proposal's own visits, in any spelling, cut to its number. */
export const withNumbersForIds = (text: string, proposal: ProposalId): string =>
  text.replace(WHOLE_ID, (written) => {
    const id = toVisitId(written);
    return id && proposalOf(id).toUpperCase() === proposal.toUpperCase() ? numberOf(id) : written;
  });
