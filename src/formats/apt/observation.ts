// Phase I asks for orbits on targets, and has no visits yet.
import { type ProposalId, visitId } from "../../domain/ids.ts";
import { LIMITS } from "../../domain/limits.ts";
import { visitNumber } from "../common-fields.ts";
import { Field } from "../field.ts";
import type { Warn } from "../programs/exposures.ts";
import type { ProgramVisit } from "../programs/program.ts";
import { atLine, type Source } from "../reading.ts";
import { all, attribute, type Element, fieldOf } from "../xml.ts";
import { isSet, requirementsOf } from "./requirements.ts";
import { spikeDetails } from "./spike.ts";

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
