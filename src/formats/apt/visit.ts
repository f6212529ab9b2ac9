import { type ProposalId, visitId } from "../../domain/ids.ts";
import { LIMITS } from "../../domain/limits.ts";
import type { VisitReport } from "../../domain/submission.ts";
import type { Exposure, Warn } from "../programs/exposures.ts";
import type { ProgramVisit } from "../programs/program.ts";
import { atLine, type Source } from "../shared/reading.ts";
import {
  attribute,
  descendants,
  type Element,
  fieldOf,
  first,
  textAt,
} from "../shared/syntax/xml.ts";
import { visitNumber } from "../shared/values/common-fields.ts";
import { toNumber } from "../shared/values/typed-text.ts";
import { orbitNeedsOf, saaModelOf } from "./orbit-needs.ts";
import { isSet, phasesIn, requirementsOf } from "./requirements.ts";
import { closedBySpike, spikeDetails } from "./spike.ts";
import { newsOf } from "./status.ts";

/** The parts of a visit that are read elsewhere, or that ask for nothing. */
const NOT_REQUIREMENTS =
  /^(?:@Number|@Label|@Status|ToolData|TicData|(?:OnHold)?Comments|Exposure(?:Group)?|Execution(?:Date|Roll))$/;

function exposureOf(exposure: Element, source: Source): Exposure {
  const switches = ["Shadow", "LowSky"].filter((name) => isSet(attribute(exposure, name)));
  const each =
    attribute(first(exposure, "ExposureTime"), "Secs") || attribute(exposure, "TimePerExposure");
  return {
    place: atLine(source, exposure.line),
    targetName: attribute(exposure, "TargetName"),
    conditions: [...phasesIn(exposure), ...switches].join("; "),
    seconds: (toNumber(each) ?? 0) * (toNumber(attribute(exposure, "NumberOfIterations")) ?? 1),
  };
}

function orbitsOf(visit: Element, source: Source): number | undefined {
  const count = first(visit, "TicData/TicNumOrbits");
  return (
    (count && fieldOf(source, count).given?.number(0, LIMITS.orbitsOfVisit)) ||
    descendants(visit, "SubExposure").reduce(
      (most, part) => Math.max(most, toNumber(attribute(part, "OrbitNumber")) ?? 0),
      0,
    )
  );
}

export function visitOf(
  visit: Element,
  proposal: ProposalId,
  source: Source,
  reports: VisitReport[],
): ProgramVisit | undefined {
  const number = visitNumber(fieldOf(source, visit, "Number"));
  if (!number) return undefined;
  const id = visitId(proposal, number);
  const place = atLine(source, visit.line);
  const warn: Warn = (at, message, code) => source.findings.warn(at, message, code, id);
  const news = newsOf(visit, source, warn);
  if (news) reports.push({ visit: id, place, ...news });
  else if (textAt(visit, "TicData/TicDataCurrent") === "false") {
    const message = "The orbits are marked as out of date. Run APT's Orbit Planner again.";
    warn(place, message, "STALE_DATA");
  }
  return {
    number,
    place,
    orbits: orbitsOf(visit, source),
    requirements: requirementsOf(visit, NOT_REQUIREMENTS, source, warn),
    exposures: descendants(visit, "Exposure").map((exposure) => exposureOf(exposure, source)),
    details: {
      orbitNeeds: orbitNeedsOf(textAt(visit, "TicData/TicFileString")),
      saaModel: saaModelOf(textAt(visit, "TicData/TicFileString")),
      ...spikeDetails(visit, source, warn),
    },
    closedBySpike: closedBySpike(visit, source),
    withdrawn: news?.withdrawn,
  };
}
