import type { PlanEvent } from "../../domain/events.ts";
import { spanOfDays, subtract } from "../../domain/intervals.ts";
import type { Explanation } from "../../domain/links/explain.ts";
import type { Move } from "../../domain/move.ts";
import { needsWindow } from "../../domain/placement.ts";
import type { Warning } from "../../domain/problems.ts";
import { sayDays } from "../../domain/words.ts";
import type { Work } from "../../domain/work.ts";
import { conflictIn } from "../conflicts.ts";
import type { Draft } from "../draft.ts";
import { causesIn } from "./causes.ts";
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

/** Conflicts are dear. Past this many in one command, they wait until somebody asks. */
const MOST_CONFLICTS_EXPLAINED = 20;

const CONCERN_LOAD: readonly PlanEvent["type"][] = [
  "LrpPublished",
  "VisitSubmitted",
  "CapacitySet",
  "SettingsChanged",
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
  const causes = causesIn(draft);
  const has = (type: PlanEvent["type"]): boolean =>
    draft.events.some((event) => event.type === type);
  const replanning = new Replanning(draft, causes);
  yield* replanning.replanTouched();
  yield* has("LrpPublished") ? relieveAll(replanning) : relieveNew(replanning);

  const warnings = [...violationWarnings(draft), ...lapsedGroupWarnings(draft)];
  const moves: Move[] = [];
  let explained = 0;
  for (const replanned of replanning.results.values()) {
    let conflict: Explanation | null = null;
    if (isUnschedulable(replanned)) {
      if (explained++ < MOST_CONFLICTS_EXPLAINED)
        conflict = yield* conflictIn(draft, replanned.set);
      warnings.push(unschedulableWarning(replanned, conflict));
    }

    warnings.push(...proofWarnings(replanned));
    moves.push(...movesOf(draft, replanned, causes, conflict));
    yield;
  }

  for (const move of moves) draft.apply({ type: "WindowMoved", move });
  const overruled = dropBrokenPins(draft, moves);
  draft.adoptLoad(replanning.load);
  const overloaded = CONCERN_LOAD.some(has) ? yield* overloadWarnings(draft) : [];
  return [...warnings, ...overruled, ...overloaded];
}
