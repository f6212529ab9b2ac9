import { degreesOrNull } from "../domain/angles.ts";
import type { Commit } from "../domain/commit.ts";
import {
  type MoveCause,
  type MoveKind,
  type MoveReason,
  moveKindOf,
  type Relief,
} from "../domain/move.ts";
import type { Scores } from "../domain/scheduler/score.ts";
import type { Weights } from "../domain/settings.ts";
import { shiftDays } from "../projections/audit/stability.ts";
import { Draft } from "../projections/draft.ts";
import type { RecordedMove } from "../projections/history.ts";
import { builder, enumOf } from "./builder.ts";
import { ConstraintRef } from "./constraint.ts";
import { WeekLoadRef } from "./load.ts";
import { ChangeRef, type In, MoveRef, VisitRef, visitIn } from "./refs.ts";
import { ScoresRef } from "./scores.ts";
import { IntervalRef } from "./values.ts";

export const MoveReasonEnum = enumOf<MoveReason>(
  "MoveReason",
  "What set a move off, at this visit or at one linked to it.",
  {
    SUBMITTED: "A visit was new to the plan.",
    PROPOSAL_REVISED: "The proposal was submitted or imported again, with changes.",
    CONSTRAINT_ADDED: "A requirement was added.",
    CONSTRAINT_REMOVED: "A requirement was removed.",
    EXECUTED: "This visit flew, which ends its window. Stability does not count it as a move.",
    LINKED_VISIT_EXECUTED: "A visit that it is linked to flew.",
    EXECUTION_RETRACTED: "An execution was retracted.",
    ORIENT_FIXED: "An angle was fixed.",
    ORIENT_RELEASED: "A fixed angle was released.",
    PINNED: "A window was pinned.",
    HELD: "A visit was put on hold.",
    RELEASED: "A visit was released from hold.",
    WITHDRAWN: "A visit was withdrawn.",
    CARRIED_OVER: "A window was taken from a status report or an exported plan.",
    WINDOW_MISSED: "The planning date passed the end of a window.",
    TIME_PASSED: "A linked visit's first days passed, and some of this one's depended on them.",
    LOAD_RELIEVED: "Repair moved it out of weeks that were over capacity.",
    SETTINGS_CHANGED: "The horizon, the observatory or another setting changed.",
    ORBIT_UPDATED: "A new element set changed the forecast of the orbit.",
    OPTIMIZED: "optimizePlan moved it.",
    OFFERED_EARLIER: "An LRP opened it earlier, as a coming week was short of work.",
  },
);

export const MoveKindEnum = enumOf<MoveKind>("MoveKind", "How a visit's placement changed.", {
  ADDED: "It had no window, and has one.",
  MOVED: "Its new window has times that the old one did not.",
  NARROWED: "Its new window is part of the old one.",
  REORIENTED: "Only its assigned angle changed.",
  DROPPED: "It had a window, and has none.",
  UNPLANNED: "It had no window and still has none, but it became or ceased to be undecided.",
});

/** The commit of a revision, which in a dry run may be the one that was never recorded. */
const commitAt = ({ plan, commit }: In<{ commit: Commit }>, revision: number): Commit =>
  revision === commit.revision ? commit : plan.history.commits[revision - 1];

const LoadShareRef = builder.objectRef<{ commit: Commit; orbits: number }>("LoadShare").implement({
  description: "What one command had put into some weeks.",
  fields: (t) => ({
    change: t.expose("commit", { type: ChangeRef, description: "The command." }),
    orbits: t.exposeFloat("orbits", {
      description: "The orbits in those weeks of the visits that it last placed or recorded.",
    }),
  }),
});

const ReliefRef = builder.objectRef<In<Relief & { commit: Commit }>>("Relief").implement({
  description: "The overload that a move relieved, and where it came from.",
  fields: (t) => ({
    weeks: t.field({
      type: [WeekLoadRef],
      description: "The overfull weeks, as they stood before the move.",
      resolve: ({ weeks }) => weeks,
    }),
    filledBy: t.field({
      type: [LoadShareRef],
      description:
        "The five commands that had put most into them, and the five latest. Largest first.",
      resolve: (relief) =>
        relief.filledBy.map(({ revision, orbits }) => ({
          commit: commitAt(relief, revision),
          orbits,
        })),
    }),
    capacityCutBy: t.field({
      type: [ChangeRef],
      description:
        "The commands that had lowered capacity in them, or within a window's length of them.",
      resolve: (relief) => relief.cuts.map(({ revision }) => commitAt(relief, revision)),
    }),
  }),
});

const MoveCauseRef = builder.objectRef<In<MoveCause>>("MoveCause").implement({
  description: "One fact of a revision that a move needed.",
  fields: (t) => ({
    reason: t.expose("reason", { type: MoveReasonEnum, description: "The kind of fact." }),
    visit: t.field({
      type: VisitRef,
      nullable: true,
      description: "The visit that it is about. Null if it is about the whole plan.",
      resolve: ({ plan, visit }, _, context) => (visit ? visitIn(plan, visit, context) : null),
    }),
    text: t.exposeString("text", { description: "What happened, as a clause." }),
  }),
});

function weighed(
  scores: Scores | undefined,
  { plan, commit }: In<RecordedMove>,
): { scores: Scores; weights: Weights } | undefined {
  const then =
    plan instanceof Draft && plan.revision === commit.revision
      ? plan
      : plan.history.of(commit).at(commit.revision);
  return scores && { scores, weights: then.settings.weights };
}

MoveRef.implement({
  description: "A change to a visit's plan window or assigned angle, with its cause.",
  fields: (t) => ({
    visit: t.field({
      type: VisitRef,
      description: "The visit that moved.",
      resolve: ({ plan, move }, _, context) => visitIn(plan, move.visit, context),
    }),
    kind: t.field({
      type: MoveKindEnum,
      description: "How it changed.",
      resolve: ({ move }) => moveKindOf(move.before, move.after),
    }),
    reason: t.field({
      type: MoveReasonEnum,
      description: "What set it off.",
      resolve: ({ move }) => move.reason,
    }),
    forced: t.boolean({
      description: "True if the old window was no longer valid, and false if this was a choice.",
      resolve: ({ move }) => move.forced,
    }),
    explanation: t.string({
      description: "A sentence for an observer to read.",
      resolve: ({ move }) => move.explanation,
    }),
    before: t.field({
      type: [IntervalRef],
      description: "The pieces of the old window.",
      resolve: ({ move }) => move.before.windows,
    }),
    after: t.field({
      type: [IntervalRef],
      description: "The pieces of the new window.",
      resolve: ({ move }) => move.after.windows,
    }),
    orientBefore: t.float({
      nullable: true,
      description: "The old assigned angle, in degrees.",
      resolve: ({ move }) => degreesOrNull(move.before.orient),
    }),
    orientAfter: t.float({
      nullable: true,
      description: "The new assigned angle, in degrees.",
      resolve: ({ move }) => degreesOrNull(move.after.orient),
    }),
    shiftDays: t.float({
      description: "How far the window's middle moved. 0 if either window is missing.",
      resolve: ({ move }) => shiftDays(move),
    }),
    causes: t.field({
      type: [MoveCauseRef],
      description:
        "The facts of that revision which it needed, and no others, the nearest first. Empty for a move that was stored in format 1.",
      resolve: ({ plan, move }) => (move.causes ?? []).map((cause) => ({ ...cause, plan })),
    }),
    causesMinimal: t.boolean({
      nullable: true,
      description:
        "Whether each of its causes was shown to be needed. False if the search budget ran out first. Null for a move that was stored in format 1.",
      resolve: ({ move }) => move.causes && !move.causesUnproven,
    }),
    via: t.field({
      type: [ConstraintRef],
      description: "The chain of links from the cause to this visit.",
      resolve: ({ move }) => move.via,
    }),
    cause: t.field({
      type: ChangeRef,
      description: "The command that made it.",
      resolve: ({ commit }) => commit,
    }),
    scoresBefore: t.field({
      type: ScoresRef,
      nullable: true,
      description: "The old window's scores, if the move was chosen.",
      resolve: (view) => weighed(view.move.scoresBefore, view),
    }),
    scoresAfter: t.field({
      type: ScoresRef,
      nullable: true,
      description: "The new window's scores, if there is one.",
      resolve: (view) => weighed(view.move.scoresAfter, view),
    }),
    relief: t.field({
      type: ReliefRef,
      nullable: true,
      description: "The overload that it relieved, if any.",
      resolve: ({ plan, move, commit }) => move.relief && { ...move.relief, plan, commit },
    }),
  }),
});
