// A proposal, new or revised, as the events that take the plan from what it has to what it says.
import { isDeepStrictEqual } from "node:util";
import { inTermsOf, printRequirement } from "../../domain/constraints/requirement.ts";
import { type VisitId, visitId } from "../../domain/ids.ts";
import { quote, type Warning } from "../../domain/problems.ts";
import type { SubmittedProposal, SubmittedVisit } from "../../domain/submission.ts";
import { constraintId, isPending, type VisitDetails, visitDetails } from "../../domain/visit.ts";
import { sayList } from "../../domain/words.ts";
import type { Draft } from "../../projections/draft.ts";

/** Details as they would come back from the store, so that equal ones compare equal. */
const asStored = (details: unknown): unknown =>
  JSON.parse(JSON.stringify(visitDetails.parse(details)));

const DETAILS: Readonly<Partial<Record<keyof VisitDetails, string>>> = {
  target: "the target",
  otherTargets: "the further targets",
  orbitNeeds: "the orbit needs",
  saaModel: "the anomaly's contour",
  windows: "the table of windows",
  rollRanges: "the table of rolls",
};
const MOST_NAMED = 20;

const lostDetails = (before: VisitDetails | undefined, after: VisitDetails): string[] =>
  (Object.entries(DETAILS) as [keyof VisitDetails, string][])
    .filter(([key]) => before?.[key] !== undefined && after[key] === undefined)
    .map(([, words]) => words);

/** Adds to `removed` each thing that the visit had and no longer has. */
function submitVisit(
  draft: Draft,
  visit: VisitId,
  { details, requirements, withdrawn = false }: SubmittedVisit,
  removed: string[],
): Warning[] {
  const before = draft.visit(visit);
  removed.push(...lostDetails(before?.details, details).map((what) => `${what} of ${visit}`));
  if (!before || !isDeepStrictEqual(asStored(before.details), asStored(details))) {
    draft.apply({ type: "VisitSubmitted", visit, details });
  }

  const warnings: Warning[] = [];
  const missing = new Map(
    requirements
      .map((each) => inTermsOf(each, draft.settings.observatory))
      .map((requirement) => [printRequirement(requirement), requirement]),
  );
  for (const constraint of before?.constraints ?? []) {
    const text = printRequirement(constraint.requirement);
    if (missing.delete(text)) continue;
    draft.apply({ type: "ConstraintRemoved", visit, constraint });
    if (!constraint.requested) {
      removed.push(`${quote(text)} from ${visit}`);
      continue;
    }
    const message = `${quote(text)} had been added to ${visit} by a command. The revised proposal does not have it, so it was removed.`;
    warnings.push({ code: "OVERRULED", message });
  }
  let issued = before?.constraintsIssued ?? 0;
  for (const requirement of missing.values()) {
    draft.apply({
      type: "ConstraintAdded",
      visit,
      constraint: { id: constraintId(visit, ++issued), requirement },
    });
  }

  if (withdrawn !== (before?.withdrawn ?? false) && !before?.execution) {
    draft.apply({ type: withdrawn ? "VisitWithdrawn" : "VisitReinstated", visit });
    if (!withdrawn)
      warnings.push({
        code: "OVERRULED",
        message: `${visit} had been withdrawn. The proposal has it, so it is back.`,
      });
  }
  return warnings;
}

/** Executions, holds, pins and fixed angles are the planners', and outlast a revision. */
export function submitProposalTo(draft: Draft, submitted: SubmittedProposal): Warning[] {
  const { id } = submitted;
  const before = draft.proposal(id);
  const title = submitted.title ?? before?.title ?? null;
  const priority = submitted.priority ?? before?.priority ?? 0;
  if (before?.title !== title || before.priority !== priority) {
    draft.apply({ type: "ProposalSubmitted", proposal: id, title, priority });
  }

  const listed = new Set(submitted.visits.map(({ number }) => visitId(id, number)));
  const dropped = draft
    .visits(before?.visits ?? [])
    .filter((visit) => isPending(visit) && !listed.has(visit.id));
  const removed: string[] = [];
  const warnings = submitted.visits.flatMap((visit) =>
    submitVisit(draft, visitId(id, visit.number), visit, removed),
  );
  if (removed.length > 0) {
    const message = `The revised proposal removes ${sayList(removed, MOST_NAMED)}.`;
    warnings.push({ code: "OVERRULED", message });
  }
  for (const visit of dropped) draft.apply({ type: "VisitWithdrawn", visit: visit.id });
  if (dropped.length === 0) return warnings;
  const message = `The revised proposal leaves out ${sayList(
    dropped.map((visit) => visit.id),
    MOST_NAMED,
  )}, now withdrawn.`;
  return [...warnings, { code: "OVERRULED", message }];
}
