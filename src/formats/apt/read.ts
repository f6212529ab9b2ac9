// The XML that the Astronomer's Proposal Tool saves.

import { LIMITS } from "../../domain/limits.ts";
import type { VisitReport } from "../../domain/submission.ts";
import type { DayRange } from "../../domain/time.ts";
import type { Work } from "../../domain/work.ts";
import { forHubble, type ProgramVisit, proposalOfProgram } from "../programs/program.ts";
import type { ListedTarget } from "../programs/targets.ts";
import type { Reading, Source } from "../shared/reading.ts";
import { all, attribute, type Element, fieldOf, first, textAt } from "../shared/syntax/xml.ts";
import { proposalId, proposalIdOfName } from "../shared/values/common-fields.ts";
import { daysOfCycle } from "../shared/values/cycles.ts";
import { visitsOfObservation } from "./observation.ts";
import { storedSpan } from "./spike.ts";
import { targetOf } from "./targets.ts";
import { visitOf } from "./visit.ts";

export function* readApt(root: Element, source: Source): Work<Reading> {
  const { name, findings } = source;
  const stated = fieldOf(source, root, "Phase2ID").given ?? fieldOf(source, root, "Phase1ID").given;
  const id = stated ? (proposalId(stated) ?? "?") : proposalIdOfName(source);
  const targets: ListedTarget[] = [];
  for (const target of all(root, "Targets").flatMap(({ children }) => children)) {
    targets.push(targetOf(target, source));
    yield;
  }

  const phase2 = all(root, "Visits/Visit");
  const elements = phase2.length > 0 ? phase2 : all(root, "Observations/Observation");
  const visits: ProgramVisit[] = [];
  const reports: VisitReport[] = [];
  let span: DayRange | undefined;
  for (const [i, element] of elements.entries()) {
    if (findings.isFull) break;
    if (visits.length > LIMITS.visitsInProposal && phase2.length === 0) break;
    const found =
      phase2.length > 0
        ? [visitOf(element, id, source, reports) ?? []].flat()
        : visitsOfObservation(element, i + 1, id, source);
    for (const visit of found) visits.push(visit);
    span ??= storedSpan(element);
    yield;
  }
  if (phase2.length === 0 && visits.length > 0) {
    const message =
      "The file has no visits, so each iteration of a Phase I observation is made one.";
    findings.warn(name, message, "ASSUMED");
  }
  const title = textAt(root, "ProposalInformation/Title");
  const proposal = yield* proposalOfProgram({ id, place: name, title, targets, visits }, findings);
  span ??= daysOfCycle(attribute(first(root, "ProposalInformation"), "Cycle"));
  return { madeFor: forHubble(source), proposals: [proposal], reports, span };
}
