// Questions put to the recorded moves.
import { type ProposalId, proposalOf, type VisitId } from "../../domain/ids.ts";
import type { Intervals } from "../../domain/intervals.ts";
import type { MoveReason } from "../../domain/move.ts";
import { Draft } from "../draft.ts";
import { type History, movesBetween, type RecordedMove } from "../history.ts";
import type { Plan } from "../plan.ts";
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
    (proposal == null || proposalOf(move.visit).toLowerCase() === proposal.toLowerCase()) &&
    (reason == null || reason.includes(move.reason)) &&
    (actor == null || commit.actor === actor) &&
    (forced == null || move.forced === forced) &&
    commit.at >= (since ?? -Infinity) &&
    commit.at <= (until ?? Infinity);

/** A visit's recorded moves up to a plan, oldest first. */
export const movesOfVisit = (plan: Plan, visit: VisitId): RecordedMove[] =>
  movesBetween(plan.history.movesOf(visit), 0, recordedRevision(plan));

/** The plan window that an executed visit had when its execution was recorded. */
export function windowAtExecution(plan: Plan, visit: VisitId): Intervals {
  if (plan instanceof Draft && !plan.base.visit(visit)?.execution)
    return plan.base.placement(visit).windows;
  const last = movesOfVisit(plan, visit).at(-1)?.move;
  return last?.reason === "EXECUTED" ? last.before.windows : [];
}

/** Two recorded plans, in either order. Either may be in a scenario. */
export function comparePlans(from: Plan, to: Plan): Comparison {
  const ends = [from, to].map(({ revision }) => revision);
  const departures = [from, to].map(({ history }) => history.departure?.revision ?? Infinity);
  const shared = Math.min(...ends, ...(from.history === to.history ? [] : departures));
  const [back, forth] = [from, to].map((plan) =>
    movesBetween(plan.history.moves, shared, plan.revision),
  );
  // Two histories number their moves alike, and a page needs numbers that rise.
  const moves =
    back.length > 0 && forth.length > 0
      ? [...back, ...forth].map((move, serial) => ({ ...move, serial }))
      : [...back, ...forth];
  return new Comparison(from, to, moves);
}

/** Two revisions of one history. */
export const compare = (history: History, from: number, to: number): Comparison =>
  comparePlans(history.at(from), history.at(to));
