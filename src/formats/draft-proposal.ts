// The step that all readers share. Requirements are read last, as they can name any visit.
import type { Requirement } from "../domain/constraints/requirement.ts";
import type { VisitNumber } from "../domain/ids.ts";
import { LIMITS } from "../domain/limits.ts";
import type { SubmittedProposal, SubmittedVisit } from "../domain/submission.ts";
import type { VisitDetails } from "../domain/visit.ts";
import type { Work } from "../domain/work.ts";
import { checkRequirements } from "./check-requirements.ts";
import { stated } from "./common-fields.ts";
import type { Findings } from "./findings.ts";
import { parseRequirements } from "./requirement-text.ts";

/** Text, and where it stands in its file. */
export interface Placed {
  readonly text: string;
  readonly place: string;
}

export interface DraftVisit {
  readonly number: VisitNumber;
  readonly place: string;
  /** Undefined where an error was noted. The visit can still be named by others. */
  readonly details: VisitDetails | undefined;
  readonly requirements: readonly Placed[];
  readonly withdrawn?: boolean;
}

export interface DraftProposal extends Omit<SubmittedProposal, "visits"> {
  readonly visits: readonly DraftVisit[];
}

function completeVisit(
  draft: DraftVisit,
  place: string,
  known: ReadonlySet<VisitNumber>,
  findings: Findings,
): SubmittedVisit | undefined {
  const { number, details, withdrawn } = draft;
  const requirements: Requirement[] = [];
  let isWhole = true;
  for (const { text, place } of draft.requirements) {
    if (/^[\s;]*$/.test(text)) continue;
    const parsed = findings.take(place, parseRequirements(text, known));
    if (parsed) requirements.push(...parsed);
    else isWhole = false;
  }
  // A PHASE is not blamed for a PERIOD that could not be read, nor a CVZ for such a target.
  const checked = isWhole ? requirements : requirements.filter(({ kind }) => kind !== "phase");
  const hasTarget = !details || details.target !== undefined;
  for (const error of checkRequirements({ number, hasTarget, requirements: checked }, known)) {
    findings.error(place, error.message, error.code);
  }
  return details && stated({ number, place: draft.place, details, requirements, withdrawn });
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
    const id = `${draft.id}/${visit.number}`;
    const first = firstPlaces.get(visit.number);
    if (first) findings.error(visit.place, `Visit ${id} is given twice. The first is at ${first}.`);
    else firstPlaces.set(visit.number, visit.place);
    const complete = completeVisit(visit, `${visit.place} (visit ${id})`, known, findings);
    if (complete) visits.push(complete);
    yield;
  }
  return stated({ ...draft, visits });
}
