// How two plans differ, and how far.
import type { Commit } from "../../domain/commit.ts";
import { groupBy } from "../../domain/group-by.ts";
import { proposalOf, type VisitId } from "../../domain/ids.ts";
import { countDays, daysSpanned, type Intervals, intersect } from "../../domain/intervals.ts";
import { type MoveKind, type MoveReason, moveKindOf } from "../../domain/move.ts";
import { type Placement, samePlacement } from "../../domain/placement.ts";
import type { RecordedMove } from "../history.ts";
import type { Plan } from "../plan.ts";

/** A visit whose window or angle is not the same in two plans. */
export interface Difference {
  readonly visit: VisitId;
  readonly before: Placement;
  readonly after: Placement;
  readonly kind: MoveKind;
  /** Its window ended because it flew, which is no disturbance. */
  readonly executed: boolean;
  /** Oldest first. */
  readonly moves: readonly RecordedMove[];
}

export interface Figures {
  readonly visitsCompared: number;
  readonly visitsMoved: number;
  readonly visitsNarrowed: number;
  readonly visitsAdded: number;
  readonly visitsDropped: number;
  readonly visitsExecuted: number;
  readonly meanShiftDays: number;
  readonly largestShiftDays: number;
  readonly overlap: number;
}

/** The distance between the middles of two windows, in days; 0 if either is missing. */
export function shiftDays({ before, after }: { before: Placement; after: Placement }): number {
  const middle = (windows: Intervals): number => {
    const { firstDay, lastDay } = daysSpanned(windows);
    return (firstDay + lastDay) / 2;
  };
  if (before.windows.length === 0 || after.windows.length === 0) return 0;
  return Math.abs(middle(after.windows) - middle(before.windows));
}

const isCompared = ({ before, after }: Difference): boolean =>
  before.windows.length > 0 && after.windows.length > 0;
const disturbs = ({ kind, executed }: Difference): boolean =>
  !executed && kind !== "REORIENTED" && kind !== "UNPLANNED";

function figuresOf(differences: readonly Difference[], visitsCompared: number): Figures {
  const count = (kind: MoveKind): number =>
    differences.filter((each) => each.kind === kind && !(each.executed && kind === "DROPPED"))
      .length;
  const shifts = differences.filter(({ kind }) => kind === "MOVED").map(shiftDays);
  const lost = differences
    .filter(isCompared)
    .reduce(
      (sum, { before, after }) =>
        sum + 1 - countDays(intersect(before.windows, after.windows)) / countDays(before.windows),
      0,
    );
  return {
    visitsCompared,
    visitsMoved: shifts.length,
    visitsNarrowed: count("NARROWED"),
    visitsAdded: count("ADDED"),
    visitsDropped: count("DROPPED"),
    visitsExecuted: differences.filter(({ executed }) => executed).length,
    meanShiftDays: shifts.reduce((sum, shift) => sum + shift, 0) / Math.max(1, shifts.length),
    largestShiftDays: shifts.reduce((most, shift) => Math.max(most, shift), 0),
    overlap: 1 - lost / Math.max(1, visitsCompared),
  };
}

export interface Disturbance {
  readonly commit: Commit;
  readonly moves: number;
  readonly totalShiftDays: number;
}

/** Two plans, and the moves that lie between them. Either may be the earlier. */
export class Comparison {
  readonly from: Plan;
  readonly to: Plan;
  readonly differences: readonly Difference[];
  private readonly moves: readonly RecordedMove[];
  private knownCompared: VisitId[] | undefined;
  private knownFigures: Figures | undefined;

  constructor(from: Plan, to: Plan, moves: readonly RecordedMove[]) {
    this.from = from;
    this.to = to;
    this.moves = moves;
    this.differences = [...groupBy(moves, ({ move }) => move.visit)].flatMap(([visit, ofVisit]) => {
      const [before, after] = [from.placement(visit), to.placement(visit)];
      if (samePlacement(before, after)) return [];
      const executed = Boolean(to.visit(visit)?.execution);
      return [{ visit, before, after, kind: moveKindOf(before, after), executed, moves: ofVisit }];
    });
  }

  private get compared(): VisitId[] {
    const plans = [this.from, this.to];
    this.knownCompared ??= this.to
      .visitIds()
      .filter((id) => plans.every((plan) => plan.placement(id).windows.length > 0));
    return this.knownCompared;
  }

  get figures(): Figures {
    this.knownFigures ??= figuresOf(this.differences, this.compared.length);
    return this.knownFigures;
  }

  /** Each disturbed visit counts once, under the reason of the last move that changed its window. */
  byReason(): { reason: MoveReason; count: number; figures: Figures }[] {
    const reasonOf = ({ moves }: Difference): MoveReason =>
      (
        moves.findLast(({ move }) => moveKindOf(move.before, move.after) !== "REORIENTED") ??
        moves[0]
      ).move.reason;
    return [...groupBy(this.differences.filter(disturbs), reasonOf)]
      .map(([reason, some]) => ({
        reason,
        count: some.length,
        figures: figuresOf(some, some.filter(isCompared).length),
      }))
      .sort((a, b) => b.count - a.count);
  }

  /** The proposals with a disturbed visit, the most disturbed first. */
  byProposal(): { proposal: string; count: number; figures: Figures }[] {
    const compared = groupBy(this.compared, proposalOf);
    return [...groupBy(this.differences, ({ visit }) => proposalOf(visit))]
      .map(([proposal, some]) => ({
        proposal,
        count: some.filter(disturbs).length,
        figures: figuresOf(some, compared.get(proposal)?.length ?? 0),
      }))
      .filter(({ count }) => count > 0)
      .sort((a, b) => b.count - a.count);
  }

  mostMoved(): Difference[] {
    return this.differences
      .filter(({ kind }) => kind === "MOVED")
      .sort((a, b) => shiftDays(b) - shiftDays(a));
  }

  /** The commands that moved, narrowed or dropped most windows, also where that was later undone. */
  mostDisturbing(): Disturbance[] {
    const disturbing = this.moves.filter(
      ({ move }) =>
        move.reason !== "EXECUTED" &&
        ["MOVED", "NARROWED", "DROPPED"].includes(moveKindOf(move.before, move.after)),
    );
    return [...groupBy(disturbing, ({ commit }) => commit)]
      .map(([commit, some]) => ({
        commit,
        moves: some.length,
        totalShiftDays: some.reduce((sum, { move }) => sum + shiftDays(move), 0),
      }))
      .sort((a, b) => b.moves - a.moves || b.totalShiftDays - a.totalShiftDays);
  }
}
