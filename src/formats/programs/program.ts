// A Phase II program as APT files, listings and text proposals all describe it: a list of targets,
// and visits made of exposures that name them.

import { type ProposalId, type VisitNumber, visitId } from "../../domain/ids.ts";
import type { Intervals } from "../../domain/intervals.ts";
import { LIMITS } from "../../domain/limits.ts";
import { quote } from "../../domain/problems.ts";
import type { SubmittedProposal } from "../../domain/submission.ts";
import type { VisitDetails } from "../../domain/visit.ts";
import type { Work } from "../../domain/work.ts";
import { completeProposal, type DraftVisit, type PlacedText } from "../shared/draft-proposal.ts";
import type { Findings } from "../shared/findings.ts";
import type { Reading, Source } from "../shared/reading.ts";
import { stated } from "../shared/values/common-fields.ts";
import { type Exposure, orbitsOf, phasesOf, type Warn, warnOfConditions } from "./exposures.ts";
import { indexTargets, type ListedTarget, type TargetIndex, targetsOf } from "./targets.ts";

export interface ProgramVisit {
  readonly number: VisitNumber;
  readonly place: string;
  readonly requirements: PlacedText[];
  readonly exposures: Exposure[];
  /** Where the file states them. */
  orbits?: number;
  readonly details?: Omit<VisitDetails, "orbits" | "target" | "otherTargets">;
  readonly withdrawn?: boolean;
  readonly closedBySpike?: Intervals;
}

export interface Program {
  readonly id: ProposalId;
  readonly place: string;
  readonly title: string;
  readonly targets: readonly ListedTarget[];
  readonly visits: readonly ProgramVisit[];
}

/** A program is held whole while it is read, and millions of short lines would fill a small heap. */
const MOST_LINES = 500_000;

/** Notes an error for a listing or a text proposal that has too many lines. */
export function isTooLong({ name, text, findings }: Source): boolean {
  let count = 0;
  for (const _ of text.matchAll(/\S[^\n]*/g)) {
    if (++count <= MOST_LINES) continue;
    findings.error(name, `The program has over ${MOST_LINES} lines.`, "LIMIT_EXCEEDED");
    return true;
  }
  return false;
}

export const forHubble = ({ name }: Source): Reading["madeFor"] => ({
  presets: ["hst"],
  place: name,
});

function draftOf(
  visit: ProgramVisit,
  proposal: ProposalId,
  index: TargetIndex,
  findings: Findings,
): DraftVisit {
  const { number, place, exposures, withdrawn, closedBySpike } = visit;
  const id = visitId(proposal, number);
  const warn: Warn = (at, message, code) => findings.warn(at, message, code, id);
  const { targets, hasUnplacedTarget } = targetsOf(exposures, index, warn);
  const [target, ...others] = targets;
  const orbitNeeds = target && visit.details?.orbitNeeds;
  const orbits = visit.orbits || orbitsOf(exposures, place, warn);
  if (orbits > LIMITS.orbitsOfVisit) {
    const message = `A visit has at most ${LIMITS.orbitsOfVisit} orbits, and this one has ${orbits}.`;
    findings.error(`${place} (visit ${id})`, message, "LIMIT_EXCEEDED");
  }
  if (exposures.length === 0) {
    warn(place, "There are no exposures, so no Sun, Moon or roll limits apply.", "ASSUMED");
  }
  warnOfConditions(exposures, orbitNeeds?.lowSky === true, warn);
  const requirements = [...visit.requirements, ...phasesOf(exposures, warn)].map((clause) => ({
    text: clause.text,
    place: `${clause.place} (visit ${id})`,
  }));
  const otherTargets = others.length > 0 ? others : undefined;
  const details = stated({ ...visit.details, orbits, target, otherTargets, orbitNeeds });
  return { number, place, details, requirements, withdrawn, closedBySpike, hasUnplacedTarget };
}

export function* proposalOfProgram(program: Program, findings: Findings): Work<SubmittedProposal> {
  const { id, place } = program;
  const title = program.title.trim().replace(/\s+/g, " ") || undefined;
  if (title && title.length > LIMITS.textLength) {
    const message = `The title ${quote(title)} is longer than ${LIMITS.textLength} characters.`;
    findings.error(place, message, "LIMIT_EXCEEDED");
  }
  // An import revises the proposal, so one with no visits would take away those in the plan.
  if (program.visits.length === 0 && findings.errorCount === 0) {
    findings.error(place, "The program has no visits.");
  }
  const index = yield* indexTargets(program.targets, findings);
  const visits: DraftVisit[] = [];
  for (const visit of program.visits) {
    visits.push(draftOf(visit, id, index, findings));
    yield;
  }
  return yield* completeProposal({ id, place, title, visits }, findings);
}
