// What the sender of a command should know of the plan that it leaves.
import { printRequirement } from "../../domain/constraints/requirement.ts";
import { numberOf } from "../../domain/ids.ts";
import type { Explanation } from "../../domain/links/explain.ts";
import { violationsOf } from "../../domain/links/violations.ts";
import type { Warning } from "../../domain/problems.ts";
import { toOrbits } from "../../domain/scheduler/capacity.ts";
import { sayCount, sayDays, sayList } from "../../domain/words.ts";
import type { Work } from "../../domain/work.ts";
import type { Draft } from "../draft.ts";
import { flowInSuitability } from "../feasibility.ts";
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

export function violationWarnings(draft: Draft): Warning[] {
  return draft.events.flatMap((event) => {
    if (event.type !== "VisitExecuted") return [];
    const [visit, set] = [draft.visit(event.visit), draft.linkSetOf(event.visit)];
    const violations =
      visit && set
        ? violationsOf(visit, set, draft.settings, draft.placement(visit.id).windows)
        : [];
    return violations.map(({ message }): Warning => ({ code: "VIOLATION", message }));
  });
}

/** A GROUP or SEQ lapses with the visit that states it, also among its other members. */
export function lapsedGroupWarnings(draft: Draft): Warning[] {
  const withdrawn = draft.events.flatMap((event) =>
    event.type === "VisitWithdrawn" ? [event.visit] : [],
  );
  return draft.visits(withdrawn).flatMap(({ id, constraints }) =>
    constraints.flatMap(({ requirement }): Warning[] => {
      if (
        !("within" in requirement) ||
        requirement.visits.filter((each) => each !== numberOf(id)).length < 2
      )
        return [];
      const message = `${printRequirement(requirement)} lapses with ${id}, which states it. To keep it, add it to another of its visits.`;
      return [{ code: "OVERRULED", message }];
    }),
  );
}

export function* overloadWarnings(draft: Draft): Work<Warning[]> {
  const load = draft.load();
  if (load.overload === 0) return [];
  const weeks = load.weeks().filter(({ overload }) => overload > 0);
  const { overload: bound } = yield* flowInSuitability(draft);
  const message = `The plan is ${toOrbits(load.overload)} orbits over capacity, in ${sayCount(weeks.length, "week")} from ${sayDays(weeks[0])} on. The lower bound for any plan of these visits is ${bound} orbits.`;
  return [{ code: "OVERLOADED", message }];
}
