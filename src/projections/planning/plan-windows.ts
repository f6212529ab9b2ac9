// The planning step of every command: replan what it touched, repair, and record the moves.
import type { PlanEvent } from "../../domain/events.ts";
import type { VisitId } from "../../domain/ids.ts";
import { spanOfDays, subtract } from "../../domain/intervals.ts";
import type { Explanation } from "../../domain/links/explain.ts";
import type { Move } from "../../domain/move.ts";
import { needsWindow } from "../../domain/placement.ts";
import type { Warning } from "../../domain/problems.ts";
import { sayDays } from "../../domain/words.ts";
import type { Work } from "../../domain/work.ts";
import type { Draft } from "../draft.ts";
import { offerEarlier } from "../optimizing/offer-earlier.ts";
import { conflictIn } from "../questions/conflicts.ts";
import { Neighbourhoods } from "./causes.ts";
import { Facts } from "./facts.ts";
import { movesOf } from "./moves.ts";
import { relieveAll, relieveNew } from "./relieve.ts";
import { type Replanned, Replanning } from "./replanning.ts";
import {
  lapsedGroupWarnings,
  overloadWarnings,
  proofWarnings,
  unschedulableWarning,
  violationWarnings,
} from "./warnings.ts";

/** Conflicts are costly. Past this many in one command, they wait until somebody asks. */
const MOST_CONFLICTS_EXPLAINED = 20;

const CONCERN_LOAD: readonly PlanEvent["type"][] = [
  "VisitSubmitted",
  "CapacitySet",
  "SettingsChanged",
  "ElementSetsAdded",
];

const isUnschedulable = ({ set, placements }: Replanned): boolean =>
  set.visits.some(
    (visit, i) =>
      needsWindow(visit) && placements[i].windows.length === 0 && !placements[i].undecided,
  );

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

/** Adds to a draft the moves that its events cause, and returns what the sender should know. */
export function* planWindows(draft: Draft): Work<Warning[]> {
  // The optimizer brings its own moves, and nothing else.
  if (draft.events[0]?.type === "WindowMoved") return yield* overloadWarnings(draft);
  const facts = new Facts(draft);
  const replanning = new Replanning(draft, facts);
  yield* replanning.replanTouched();
  if (draft.isPublishing) {
    yield* relieveAll(replanning);
    yield* offerEarlier(replanning);
  } else yield* relieveNew(replanning);
  return yield* recordMoves(replanning);
}

/** Adds a move for each placement that has changed. Each goes through `retell` first. */
export function* recordMoves(
  replanning: Replanning,
  retell = (move: Move): Move => move,
): Work<Warning[]> {
  const { draft, facts } = replanning;
  const warnings = [...(yield* violationWarnings(draft)), ...lapsedGroupWarnings(draft)];
  const neighbourhoods = new Neighbourhoods(draft, facts);
  // A visit that has just flown is in every branch of its link set, and moves once.
  const moved = new Map<VisitId, Move>();
  let explained = 0;
  for (const replanned of replanning.results.values()) {
    let conflict: Explanation | null = null;
    if (isUnschedulable(replanned)) {
      if (explained++ < MOST_CONFLICTS_EXPLAINED)
        conflict = yield* conflictIn(draft, replanned.set);
      warnings.push(unschedulableWarning(replanned, conflict));
    }

    warnings.push(...proofWarnings(replanned));
    for (const move of yield* movesOf(draft, replanned, neighbourhoods, conflict))
      moved.set(move.visit, retell(move));
    yield;
  }

  const moves = [...moved.values()];
  for (const move of moves) draft.apply({ type: "WindowMoved", move });
  const overruled = dropBrokenPins(draft, moves);
  draft.adoptLoad(replanning.load);
  const concernsLoad =
    draft.isPublishing || draft.events.some(({ type }) => CONCERN_LOAD.includes(type));
  const overloaded = concernsLoad ? yield* overloadWarnings(draft) : [];
  return [...warnings, ...overruled, ...overloaded];
}
