import { sayList, saySize } from "../../domain/words.ts";
import type { VisitExplanation } from "../../index.ts";
import { daysText, labelled } from "./wording.ts";

const MOST_RUNS = 6;

const angleText = (orient: number | null, { angleName }: VisitExplanation["units"]): string =>
  orient === null ? "" : ` at ${angleName} ${orient}°`;

function conflictLines(conflict: VisitExplanation["conflict"]): string[] {
  if (!conflict) return [];
  const { explanation, constraints, minimal, remedies } = conflict;
  const cited = constraints.map(({ visit, text }) => [visit, text] as const);
  const changes = remedies.map(
    ({ constraint: { visit, text }, requirement }) =>
      [visit, `${text}  →  ${requirement}`] as const,
  );
  const heading = minimal ? "The conflict" : "The conflict, which may not be minimal";
  return [
    "",
    explanation,
    ...(cited.length > 0 ? ["", heading, ...labelled(cited, "  ")] : []),
    ...(changes.length > 0 ? ["", "Any one of these would do", ...labelled(changes, "  ")] : []),
  ];
}

function dayLines(
  { id, witness, whyNot, conflict, units }: VisitExplanation,
  day: string,
): string[] {
  if (whyNot) return conflict ? ["", whyNot.explanation] : conflictLines(whyNot);
  if (!witness) return ["", `The search for a schedule with ${id} on ${day} ran out of steps.`];
  const rows = witness.map(
    ({ visit, start, orient }) => [visit, start + angleText(orient, units)] as const,
  );
  return ["", `${id} can start on ${day}, as in this schedule`, ...labelled(rows, "  ")];
}

export function explanationLines(visit: VisitExplanation, day: string | undefined): string[] {
  const { execution, linkSet, suitabilityByConstraint, units } = visit;
  const angles = visit.rollRestriction.map(({ from, to }) => `${from}° to ${to}°`);
  const facts: [string, string][] = [
    ["Status", visit.status],
    ["Requirements", visit.requirements.join("; ") || "none"],
    ["Link set", linkSet.length > 1 ? sayList(linkSet, 20) : "this visit alone"],
    ["Suitability", daysText(visit.suitability, MOST_RUNS)],
    ["Proven", visit.proven ? "yes" : "no: the search ran out of steps"],
    ["Roll restriction", sayList(angles, MOST_RUNS) || "none"],
    execution
      ? ["Executed", execution.start + angleText(execution.orient, units)]
      : [
          "Plan window",
          daysText(visit.planWindows, MOST_RUNS) + angleText(visit.assignedOrient, units),
        ],
  ];
  const alone = suitabilityByConstraint.map(
    ({ text, intervals }) => [text, daysText(intervals, MOST_RUNS / 2)] as const,
  );
  return [
    `${visit.id}: ${visit.target ?? "no target"}, ${saySize(visit.orbits, { sizeUnit: units.size })}`,
    ...labelled(facts, "  "),
    ...(alone.length > 0 ? ["", "Suitability by constraint", ...labelled(alone, "  ")] : []),
    ...conflictLines(visit.conflict),
    ...(day === undefined ? [] : dayLines(visit, day)),
  ];
}
