import { printRequirement } from "../../domain/constraints/requirement.ts";
import { numberOf } from "../../domain/ids.ts";
import { spanOfDays, subtract } from "../../domain/intervals.ts";
import type { Explanation } from "../../domain/links/explain.ts";
import { violationsOf } from "../../domain/links/violations.ts";
import type { Move } from "../../domain/move.ts";
import { needsWindow } from "../../domain/placement.ts";
import type { Warning } from "../../domain/problems.ts";
import { toOrbits } from "../../domain/scheduler/capacity.ts";
import { sayCount, sayDays, sayList } from "../../domain/words.ts";
import type { Work } from "../../domain/work.ts";
import { conflictIn } from "../conflicts.ts";
import type { Draft } from "../draft.ts";
import { flowInSuitability } from "../feasibility.ts";
import { causesIn } from "./causes.ts";
import { movesOf } from "./moves.ts";
import { type Replanned, Replanning, suitabilityIfPending } from "./replanning.ts";

/** Conflicts are dear. Past this many in one command, they wait until somebody asks. */
const MOST_CONFLICTS_EXPLAINED = 20;

const idsOf = ({ set }: Replanned): string =>
  sayList(
    set.visits.map(({ id }) => id),
    4,
  );

const isUnschedulable = ({ set, placements }: Replanned): boolean =>
  set.visits.some(
    (visit, i) =>
      needsWindow(visit) && placements[i].windows.length === 0 && !placements[i].undecided,
  );

function proofWarnings(replanned: Replanned, proven: boolean): Warning[] {
  const hasNoWindows = replanned.placements.some(({ undecided }) => undecided);
  if (!hasNoWindows && proven) return [];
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

function violationWarnings(draft: Draft): Warning[] {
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
function lapsedGroupWarnings(draft: Draft): Warning[] {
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

/** A pin that the facts have overtaken is taken out, and the planner is told. */
function dropBrokenPins(draft: Draft, moves: readonly Move[]): Warning[] {
  return moves.flatMap(({ visit, after }): Warning[] => {
    const pin = draft.visit(visit)?.pin;
    if (!pin || subtract(after.windows, [spanOfDays(pin)]).length === 0) return [];
    draft.apply({ type: "WindowUnpinned", visit });
    return [
      {
        code: "OVERRULED",
        message: `${visit} can no longer start in ${sayDays(pin)}, so its pin was taken out.`,
      },
    ];
  });
}

function* overloadWarnings(draft: Draft): Work<Warning[]> {
  const load = draft.load();
  if (load.overload === 0) return [];
  const weeks = load.weeks().filter(({ overload }) => overload > 0);
  const { overload: bound } = yield* flowInSuitability(draft);
  const message = `The plan is ${toOrbits(load.overload)} orbits over capacity, in ${sayCount(weeks.length, "week")} from ${sayDays(weeks[0])} on. The lower bound for any plan of these visits is ${bound} orbits.`;
  return [{ code: "OVERLOADED", message }];
}

/** Adds to a draft the moves that its events cause, and returns what the sender should know. */
export function* planWindows(draft: Draft): Work<Warning[]> {
  const causes = causesIn(draft);
  const has = (type: string): boolean => draft.events.some((event) => event.type === type);
  const replanning = new Replanning(draft, causes);
  yield* replanning.replanTouched();
  yield* has("LrpPublished") ? replanning.repairAll() : replanning.repairNew();

  const warnings = [...violationWarnings(draft), ...lapsedGroupWarnings(draft)];
  const moves: Move[] = [];
  let explained = 0;
  for (const replanned of replanning.results.values()) {
    let conflict: Explanation | null = null;
    if (isUnschedulable(replanned)) {
      if (explained++ < MOST_CONFLICTS_EXPLAINED)
        conflict = yield* conflictIn(draft, replanned.set);
      warnings.push({
        code: "UNSCHEDULABLE",
        message: conflict?.sentence ?? `${idsOf(replanned)} cannot be scheduled.`,
      });
    }
    const suitability = yield* suitabilityIfPending(draft, replanned.set);
    warnings.push(...proofWarnings(replanned, suitability?.proven ?? true));
    moves.push(
      ...(yield* movesOf(draft, replanned, suitability, causes, replanning.load, conflict)),
    );
    yield;
  }

  for (const move of moves) draft.apply({ type: "WindowMoved", move });
  const overruled = dropBrokenPins(draft, moves);
  draft.adoptLoad(replanning.load);
  const concernsLoad = ["LrpPublished", "VisitSubmitted", "CapacitySet", "SettingsChanged"].some(
    has,
  );
  return [...warnings, ...overruled, ...(concernsLoad ? yield* overloadWarnings(draft) : [])];
}
