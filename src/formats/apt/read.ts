// The XML that the Astronomer's Proposal Tool saves.
import { LIMITS } from "../../domain/limits.ts";
import type { VisitReport } from "../../domain/submission.ts";
import { DAY, type DayRange } from "../../domain/time.ts";
import type { Work } from "../../domain/work.ts";
import { proposalId, proposalIdOfName } from "../common-fields.ts";
import { type ProgramVisit, proposalOfProgram } from "../programs/program.ts";
import type { ListedTarget } from "../programs/targets.ts";
import type { Reading, Source } from "../reading.ts";
import { all, attribute, type Element, fieldOf, first, textAt } from "../xml.ts";
import { visitsOfObservation } from "./observation.ts";
import { storedSpan } from "./spike.ts";
import { targetOf } from "./targets.ts";
import { visitOf } from "./visit.ts";

/** Cycles from the 18th on have begun in about October of 1992 + n, and visits run over. */
function daysOfCycle(root: Element): DayRange | undefined {
  const cycle = Number(attribute(first(root, "ProposalInformation"), "Cycle"));
  if (!Number.isInteger(cycle) || cycle < 18 || cycle > 99) return undefined;
  const day = (year: number, month: number): number => Date.UTC(year, month - 1) / 1000 / DAY;
  return { firstDay: day(1992 + cycle, 10), lastDay: day(1994 + cycle, 4) - 1 };
}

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
  return { proposals: [proposal], reports, span: span ?? daysOfCycle(root) };
}
