// Questions put to the recorded moves.
import { type ProposalId, proposalOf, type VisitId } from "../domain/ids.ts";
import type { Intervals } from "../domain/intervals.ts";
import type { MoveReason } from "../domain/move.ts";
import { Draft } from "./draft.ts";
import { type History, movesBetween, type RecordedMove } from "./history.ts";
import type { Plan } from "./plan.ts";
import { Comparison } from "./stability.ts";

/** The last recorded revision that a plan holds. A dry run's own revision was never recorded. */
export const recordedRevision = (plan: Plan): number =>
  plan instanceof Draft ? plan.base.revision : plan.revision;

export interface MoveFilter {
  readonly proposal?: ProposalId | null;
  readonly reason?: readonly MoveReason[] | null;
  readonly actor?: string | null;
  readonly forced?: boolean | null;
  /** Milliseconds since 1970, both included. */
  readonly since?: number | null;
  readonly until?: number | null;
}

export const matching =
  ({ proposal, reason, actor, forced, since, until }: MoveFilter) =>
  ({ move, commit }: RecordedMove): boolean =>
    (proposal == null || proposalOf(move.visit) === proposal) &&
    (reason == null || reason.includes(move.reason)) &&
    (actor == null || commit.actor === actor) &&
    (forced == null || move.forced === forced) &&
    commit.at >= (since ?? -Infinity) &&
    commit.at <= (until ?? Infinity);

/** The plan window that an executed visit had when its execution was recorded. */
export function windowAtExecution(history: History, plan: Plan, visit: VisitId): Intervals {
  if (plan instanceof Draft && !plan.base.visit(visit)?.execution)
    return plan.base.placement(visit).windows;
  const last = movesBetween(history.movesOf(visit), 0, recordedRevision(plan)).at(-1)?.move;
  return last?.reason === "EXECUTED" ? last.before.windows : [];
}

/** Two recorded revisions, in either order. */
export function compare(history: History, from: number, to: number): Comparison {
  const moves = movesBetween(history.moves, Math.min(from, to), Math.max(from, to));
  return new Comparison(history.at(from), history.at(to), moves);
}
