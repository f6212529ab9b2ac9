// A Webb program as APT saves it, in an `.aptx` or as bare XML. Of the part that lists its people,
// only the number, the title and the cycle are read.
import { type ProposalId, visitId } from "../../domain/ids.ts";
import { LIMITS } from "../../domain/limits.ts";
import { JWST } from "../../domain/sky/presets/jwst.ts";
import type { DayRange } from "../../domain/time.ts";
import type { Work } from "../../domain/work.ts";
import { completeProposal, type DraftVisit } from "../shared/draft-proposal.ts";
import { atLine, type Reading, type Source } from "../shared/reading.ts";
import { all, descendants, type Element, fieldOf, first, textAt } from "../shared/syntax/xml.ts";
import { proposalId, proposalIdOfName, stated, unpadded } from "../shared/values/common-fields.ts";
import { firstOf } from "../shared/values/cycles.ts";
import { readLink } from "./links.ts";
import { type Observation, observationOf, orbitsOfVisits } from "./observation.ts";
import { answersOf, closedBy, detailsOfAnswer, offsetInAnswer } from "./planner-answers.ts";
import { readSpecialRequirements } from "./special-requirements.ts";
import { reportsOf } from "./statuses.ts";
import { readTargets, type Targets, targetOf } from "./targets.ts";

/** Cycle 1 began in July 2022, and commissioning, which is cycle 0, half a year before. Visits run over. */
function daysOfCycle(root: Element): DayRange | undefined {
  const written = textAt(root, "ProposalInformation/Cycle");
  if (!/^\d\d?$/.test(written)) return undefined;
  const year = 2021 + Number(written);
  return {
    firstDay: firstOf(year, Number(written) === 0 ? 13 : 7),
    lastDay: firstOf(year, 25) - 1,
  };
}

function programOf(root: Element, source: Source): ProposalId {
  const element = first(root, "ProposalInformation/ProposalID");
  const given = element && fieldOf(source, element).given;
  return given ? unpadded(proposalId(given) ?? "?") : proposalIdOfName(source);
}

/** Each visit's requirements are the observation's own list, to which links are added later. */
function* visitsOf(
  observation: Observation,
  targets: Targets,
  program: ProposalId,
  source: Source,
): Work<{ visits: DraftVisit[]; span: DayRange | undefined }> {
  const { element, place, requirements } = observation;
  const { useSpikeWindows } = source.options;
  const answers = yield* answersOf(element, observation.visits, program, source);
  const [any] = answers.values();
  readSpecialRequirements(
    observation,
    (from, usual) => (useSpikeWindows && any ? offsetInAnswer(any, from, usual) : undefined),
    source,
  );
  const own = {
    orbits: orbitsOfVisits(observation, source),
    target: targetOf(observation, targets),
  };
  const visits = observation.visits.map((number): DraftVisit => {
    const answer = answers.get(number);
    if (useSpikeWindows && !answer) {
      const message =
        "The file holds no up-to-date answer from the Visit Planner, so the sky model is used.";
      source.findings.warn(place, message, "ASSUMED", visitId(program, number));
    }
    const details = stated({
      ...own,
      ...(useSpikeWindows && answer && detailsOfAnswer(answer, source)),
    });
    const closedBySpike = answer && !useSpikeWindows ? closedBy(answer) : undefined;
    return { number, place, details, requirements, closedBySpike };
  });
  return { visits, span: any?.total.days };
}

export function* readWebbProgram(root: Element, source: Source): Work<Reading | undefined> {
  const { name, findings } = source;
  const id = programOf(root, source);
  const targets = yield* readTargets(root, source);

  const observations = new Map<number, Observation>();
  const drafts: DraftVisit[] = [];
  let span: DayRange | undefined;
  for (const element of all(root, "DataRequests").flatMap((e) => descendants(e, "Observation"))) {
    if (findings.isFull || drafts.length > LIMITS.visitsInProposal) break;
    const observation = observationOf(element, id, source);
    if (!observation) continue;
    const earlier = observations.get(observation.number);
    if (earlier) {
      const message = `Observation ${earlier.number} is given twice. The first is at ${earlier.place}.`;
      findings.error(atLine(source, element.line), message);
      continue;
    }
    observations.set(observation.number, observation);
    const found = yield* visitsOf(observation, targets, id, source);
    drafts.push(...found.visits);
    span ??= found.span;
    yield;
  }
  if (drafts.length === 0) return findings.error(name, "The program has no observations.");
  for (const link of all(root, "LinkingRequirements").flatMap(({ children }) => children)) {
    if (findings.isFull || drafts.length > LIMITS.visitsInProposal) break;
    readLink(link, observations, source);
    yield;
  }

  const reports = reportsOf(root, new Set(drafts.map(({ number }) => visitId(id, number))), source);
  const withdrawn = new Set(reports.filter((each) => each.withdrawn).map(({ visit }) => visit));
  const visits = drafts.map((draft) =>
    withdrawn.has(visitId(id, draft.number)) ? { ...draft, withdrawn: true } : draft,
  );
  const titled = first(root, "ProposalInformation/Title");
  const title = titled && fieldOf(source, titled).given?.text();
  return {
    madeFor: { presets: [JWST.name], place: name },
    planner: "The Visit Planner",
    proposals: [yield* completeProposal({ id, place: name, title, visits }, findings)],
    reports,
    span: span ?? daysOfCycle(root),
  };
}
