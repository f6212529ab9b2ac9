// Phase I asks for orbits on targets, and has no visits yet.

import { type ProposalId, visitId } from "../../domain/ids.ts";
import { LIMITS } from "../../domain/limits.ts";
import { quote } from "../../domain/problems.ts";
import type { Warn } from "../programs/exposures.ts";
import type { ProgramVisit } from "../programs/program.ts";
import { Field } from "../shared/field.ts";
import { atLine, type Source } from "../shared/reading.ts";
import { all, attribute, type Element, fieldOf } from "../shared/syntax/xml.ts";
import { visitNumber } from "../shared/values/common-fields.ts";
import { isSet, requirementsOf } from "./requirements.ts";
import { spikeDetails } from "./spike.ts";

/** Each asks for a link, and names no partner. */
const LINK_FLAGS = {
  RelativeOrientLink: "ORIENT FROM",
  ObservationsGroupedInTime: "GROUP",
  SequentialObservationsInTime: "SEQ",
  NonInterruptibleSequentialObservations: "SEQ",
};
/** The attributes that are read, or that ask nothing of the plan. */
const KNOWN =
  /^(?:Number(?:OfOrbits|OfIterations)?|TargetName|Label|CVZ|OnHold|TargetOfOpportunity|(?:Pure|Coordinated)Parallel|Instrument|Duplication|TotalOrbits)$/;

function warnOfFlags({ attributes }: Element, place: string, warn: Warn): void {
  const links = new Map(Object.entries(LINK_FLAGS));
  for (const [name, value] of Object.entries(attributes)) {
    if (!isSet(value) || KNOWN.test(name)) continue;
    const message = links.has(name)
      ? `The flag ${quote(name)} names no partner, so no link is made. Add ${links.get(name)} as a requirement.`
      : `The attribute ${quote(name)} is not read.`;
    warn(place, message, "NOT_READ");
  }
}

/** A visit for each iteration: `03`, then `03X2`, `03X3` and so on. */
export function visitsOfObservation(
  observation: Element,
  serial: number,
  proposal: ProposalId,
  source: Source,
): ProgramVisit[] {
  const { findings } = source;
  const place = atLine(source, observation.line);
  const field = (name: string): Field => fieldOf(source, observation, name);
  const isOn = (name: string): boolean => isSet(attribute(observation, name));
  const number = visitNumber(field("Number").given ?? new Field(serial, place, findings));
  const orbits = field("NumberOfOrbits").number(0, LIMITS.orbitsOfVisit, "a number of orbits");
  const iterations =
    field("NumberOfIterations").given?.wholeNumber(0, LIMITS.visitsInProposal) ?? 1;
  if (!number || orbits === undefined) return [];
  const warn: Warn = (at, message, code) =>
    findings.warn(at, message, code, visitId(proposal, number));
  if (orbits * iterations === 0 || isOn("PureParallel") || isOn("CoordinatedParallel")) {
    warn(place, "The observation takes no orbits of its own, and is left out.", "NOT_READ");
    return [];
  }
  const requirements = all(observation, "ObservationRequirements").flatMap((element) =>
    requirementsOf(element, /^@NoConstraints$/, source, warn),
  );
  warnOfFlags(observation, place, warn);
  if (isOn("OnHold")) requirements.push({ text: "ON HOLD", place });
  if (isOn("CVZ")) requirements.push({ text: "CVZ", place });
  if (isOn("TargetOfOpportunity")) requirements.push({ text: "TARGET OF OPPORTUNITY", place });
  const targetName = attribute(observation, "TargetName");
  const exposures = [{ place, targetName, conditions: "", seconds: 0 }];
  const details = spikeDetails(observation, source, warn);
  const visit = { number, place, orbits, requirements, exposures, details };
  if (iterations > 1 && !visitNumber(new Field(`${number}X${iterations}`, place, findings)))
    return [];
  return Array.from({ length: iterations }, (_, i) =>
    i === 0 ? visit : { ...visit, number: `${number}X${i + 1}` },
  );
}
