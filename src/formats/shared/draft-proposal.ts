// The step that all readers share. Requirements are read last, as they can name any visit.
import { withNumbersForIds } from "../../domain/constraints/references.ts";
import type { Requirement } from "../../domain/constraints/requirement.ts";
import {
  type ProposalId,
  proposalOf,
  type VisitId,
  type VisitNumber,
  visitId,
} from "../../domain/ids.ts";
import { LIMITS } from "../../domain/limits.ts";
import type { SubmittedProposal, SubmittedVisit } from "../../domain/submission.ts";
import type { VisitDetails } from "../../domain/visit.ts";
import type { Work } from "../../domain/work.ts";
import { checkRequirements } from "../requirements/check.ts";
import { parseRequirements } from "../requirements/read.ts";
import type { Findings } from "./findings.ts";
import { VISITS_BETWEEN_PAUSES } from "./reading.ts";
import { stated } from "./values/common-fields.ts";

/** Text, and where it stands in its file. */
export interface PlacedText {
  readonly text: string;
  readonly place: string;
}

export interface DraftVisit {
  readonly number: VisitNumber;
  readonly place: string;
  /** Undefined where an error was noted. The visit can still be named by others. */
  readonly details: VisitDetails | undefined;
  readonly requirements: readonly PlacedText[];
  readonly withdrawn?: boolean;
  readonly closedBySpike?: SubmittedVisit["closedBySpike"];
  readonly unstated?: SubmittedVisit["unstated"];
  /** The visit points at something whose position the file does not give. */
  readonly hasUnplacedTarget?: boolean;
}

export interface DraftProposal extends Omit<SubmittedProposal, "visits"> {
  readonly visits: readonly DraftVisit[];
}

/** A range of a few characters can stand for hundreds of visits, so a file's size is no bound. */
const MOST_VISITS_LISTED = 2_000_000;

function parseAll(
  texts: readonly PlacedText[],
  proposal: ProposalId,
  known: ReadonlySet<VisitNumber>,
  findings: Findings,
): Requirement[] {
  const requirements: Requirement[] = [];
  for (const { text, place } of texts) {
    if (findings.isFull || findings.visitsListed > MOST_VISITS_LISTED) break;
    if (!/[^\s;]/.test(text)) continue;
    const parsed = parseRequirements(withNumbersForIds(text, proposal), known);
    for (const requirement of findings.take(place, parsed) ?? []) {
      requirements.push(requirement);
      if ("visits" in requirement) findings.visitsListed += requirement.visits.length;
    }
    if (findings.visitsListed > MOST_VISITS_LISTED) {
      const message = `The requirements up to here list over ${MOST_VISITS_LISTED} visits in all.`;
      findings.error(place, message, "LIMIT_EXCEEDED");
    }
  }
  return requirements;
}

function completeVisit(
  draft: DraftVisit,
  id: VisitId,
  known: ReadonlySet<VisitNumber>,
  findings: Findings,
): SubmittedVisit | undefined {
  const { number, place, details, withdrawn, closedBySpike, unstated } = draft;
  const before = findings.errorCount;
  let requirements = parseAll(draft.requirements, proposalOf(id), known, findings);
  // A PHASE is not blamed for a PERIOD that could not be read, nor a CVZ for such a target.
  if (findings.errorCount > before) requirements = requirements.filter((r) => r.kind !== "phase");
  // A target that is left to the plan is checked against the requirements there.
  const hasTarget = !details || details.target !== undefined || unstated?.positionOf !== undefined;
  if (!hasTarget && draft.hasUnplacedTarget && requirements.some((r) => r.kind === "cvz")) {
    findings.warn(place, "CVZ is left out, as the target has no position.", "NOT_READ", id);
    requirements = requirements.filter((r) => r.kind !== "cvz");
  }
  if (requirements.length > 0) {
    for (const { message, code } of checkRequirements({ number, hasTarget, requirements }, known)) {
      findings.error(`${place} (visit ${id})`, message, code);
    }
  }
  if (!details) return undefined;
  return stated({ number, place, details, requirements, withdrawn, closedBySpike, unstated });
}

export function* completeProposal(
  draft: DraftProposal,
  findings: Findings,
): Work<SubmittedProposal> {
  const visits: SubmittedVisit[] = [];
  if (draft.visits.length > LIMITS.visitsInProposal) {
    const message = `A proposal has at most ${LIMITS.visitsInProposal} visits, and ${draft.id} has ${draft.visits.length}.`;
    findings.error(draft.place, message, "LIMIT_EXCEEDED");
    return { ...draft, visits };
  }
  const known = new Set(draft.visits.map(({ number }) => number));
  const firstPlaces = new Map<VisitNumber, string>();
  for (const visit of draft.visits) {
    if (findings.isFull) break;
    const id = visitId(draft.id, visit.number);
    const first = firstPlaces.get(visit.number);
    if (first) findings.error(visit.place, `Visit ${id} is given twice. The first is at ${first}.`);
    else firstPlaces.set(visit.number, visit.place);
    const complete = completeVisit(visit, id, known, findings);
    if (complete && visits.push(complete) % VISITS_BETWEEN_PAUSES === 0) yield;
  }
  return stated({ ...draft, visits });
}
