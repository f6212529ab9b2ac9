// What the sender of a command should know of the plan that it leaves.
import {
  areCopies,
  printRequirement,
  type Requirement,
} from "../../domain/constraints/requirement.ts";
import { numberOf } from "../../domain/ids.ts";
import type { Explanation } from "../../domain/links/explain.ts";
import { violationsOf } from "../../domain/links/violations.ts";
import type { Warning } from "../../domain/problems.ts";
import { toOrbits } from "../../domain/scheduler/weeks/capacity.ts";
import type { Visit } from "../../domain/visit.ts";
import { sayCount, sayDays, sayList, saySize } from "../../domain/words.ts";
import type { Work } from "../../domain/work.ts";
import type { Draft } from "../draft.ts";
import { flowInSuitability } from "../questions/feasibility.ts";
import type { Replanned } from "./replanning.ts";

const idsOf = ({ set }: Replanned): string =>
  sayList(
    set.visits.map(({ id }) => id),
    4,
  );

export const unschedulableWarning = (
  replanned: Replanned,
  conflict: Explanation | null,
): Warning => ({
  code: "UNSCHEDULABLE",
  message: conflict?.sentence ?? `${idsOf(replanned)} cannot be scheduled.`,
});

export function proofWarnings(replanned: Replanned): Warning[] {
  const hasNoWindows = replanned.placements.some(({ undecided }) => undecided);
  if (!hasNoWindows && replanned.proven) return [];
  const outcome = hasNoWindows
    ? "No schedule was found, so they have no windows, though one may exist"
    : "Their plan windows are valid, but their suitability may hold days that have no schedule";
  return [
    {
      code: "NOT_PROVEN",
      message: `The search budget ran out for ${idsOf(replanned)}. ${outcome}.`,
    },
  ];
}

export function* violationWarnings(draft: Draft): Work<Warning[]> {
  const flown = draft.events.flatMap((event) =>
    event.type === "VisitExecuted" ? [event.visit] : [],
  );
  const warnings: Warning[] = [];
  for (const visit of draft.visits([...new Set(flown)])) {
    const { windows } = draft.placement(visit.id);
    const violations = violationsOf(visit, draft.linkSetOfVisit(visit), draft.settings, windows);
    for (const { message, approximate } of violations)
      warnings.push({ code: approximate ? "APPROXIMATED" : "VIOLATION", message });
    yield;
  }
  return warnings;
}

/** A link among observations is stated by each of their visits, and any one keeps it in force. */
const isStillStated = (draft: Draft, visit: Visit, link: Requirement): boolean =>
  draft
    .visits(draft.proposalOfVisit(visit).visits)
    .some(
      ({ withdrawn, constraints }) =>
        !withdrawn && constraints.some(({ requirement }) => areCopies(requirement, link)),
    );

/** A GROUP or SEQ lapses with the visit that states it, also among its other members. */
export function lapsedGroupWarnings(draft: Draft): Warning[] {
  const withdrawn = draft.events.flatMap((event) =>
    event.type === "VisitWithdrawn" ? [event.visit] : [],
  );
  return draft.visits(withdrawn).flatMap((visit) =>
    visit.constraints.flatMap(({ requirement }): Warning[] => {
      if (requirement.kind !== "group" && requirement.kind !== "sequence") return [];
      const others = requirement.visits.filter((each) => each !== numberOf(visit.id));
      if (others.length < 2 || isStillStated(draft, visit, requirement)) return [];
      const message = `${printRequirement(requirement)} lapses with ${visit.id}, which states it. To keep it, add it to another of its visits.`;
      return [{ code: "OVERRULED", message }];
    }),
  );
}

export function* overloadWarnings(draft: Draft): Work<Warning[]> {
  const load = draft.load();
  if (load.overload === 0) return [];
  const weeks = load.weeks().filter(({ overload }) => overload > 0);
  const { overload: bound } = yield* flowInSuitability(draft);
  const said = (orbits: number): string => saySize(orbits, draft.settings.observatory);
  const message = `The plan is ${said(toOrbits(load.overload))} over capacity, in ${sayCount(weeks.length, "week")} from ${sayDays(weeks[0])} on. The lower bound for any plan of these visits is ${said(bound)}.`;
  return [{ code: "OVERLOADED", message }];
}
