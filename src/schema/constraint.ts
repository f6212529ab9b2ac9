import type { Citation } from "../domain/links/cite.ts";
import type { Explanation, Remedy } from "../domain/links/explain.ts";
import type { RuleKind } from "../domain/links/rules.ts";
import { builder, enumOf } from "./builder.ts";

export const ConstraintKind = enumOf<RuleKind>("ConstraintKind", "What a constraint is.", {
  horizon: "The days that the plan covers.",
  planningDate: "The first day that can still be planned.",
  sun: "The least angle of the target from the Sun, or the whole field of regard.",
  moon: "The least angle of the target from the Moon.",
  visibility: "The time in each orbit for which the Earth is out of the way.",
  windows: "The visit's own table of windows.",
  roll: "Each day's legal roll.",
  starTrackers: "What the star trackers leave of the legal roll, with fewer than three gyros.",
  fixedOrient: "An angle set by fixOrientAngle.",
  execution: "The start and angle at which a visit flew.",
  between: "`BETWEEN d1 AND d2`",
  afterDate: "`AFTER d`",
  beforeDate: "`BEFORE d`",
  afterVisit: "`AFTER v [BY t1 TO t2 | BY AT LEAST t]`",
  group: "`GROUP list WITHIN t`, or `NON-INTERRUPTIBLE`",
  sequence: "`SEQ list WITHIN t`, or `NON-INTERRUPTIBLE`",
  orient: "`ORIENT a TO b`, or the same of `V3PA` or `APA`",
  orientFromVisit: "`ORIENT a TO b FROM v`, or the same of `V3PA` or `APA`",
  orientFromNominal: "`ORIENT a TO b FROM NOMINAL`",
  sameOrient: "`SAME ORIENT AS v`, or the same of `V3PA` or `APA`",
  period: "`PERIOD t AND ZERO-PHASE (HJD) jd`",
  phase: "`PHASE p1 TO p2`",
  cvz: "`CVZ`",
  starTrackersOff: "`STAR TRACKERS OFF`",
  onHold: "`ON HOLD [FOR list]`",
  note: "A requirement that is kept, and has no effect on the plan.",
});

export const ConstraintRef = builder.objectRef<Citation>("Constraint").implement({
  description:
    "A requirement, or a limit such as the Sun's. Where a move cites one, it reads as it did then.",
  fields: (t) => ({
    id: t.exposeID("id", {
      description: "It is never used again. A requirement's id can be given to removeConstraint.",
    }),
    kind: t.expose("kind", { type: ConstraintKind, description: "What it is." }),
    text: t.exposeString("text", {
      description: "For a requirement, its text in the requirement language.",
    }),
    visitId: t.exposeID("visit", { description: "The visit that it is on." }),
  }),
});

const RemedyRef = builder.objectRef<Remedy>("Remedy").implement({
  description:
    "One bound of one requirement, moved just far enough. The link set has been solved with it.",
  fields: (t) => ({
    constraint: t.expose("constraint", {
      type: ConstraintRef,
      description: "The requirement to loosen.",
    }),
    requirement: t.exposeString("requirement", { description: "The text to put in its place." }),
  }),
});

export const ExplanationRef = builder.objectRef<Explanation>("Explanation").implement({
  description: "Why there is no schedule.",
  fields: (t) => ({
    explanation: t.exposeString("sentence", { description: "A sentence for an observer to read." }),
    constraints: t.field({
      type: [ConstraintRef],
      description:
        "The constraints that together leave no schedule. Alternatives, such as a visit's BETWEENs, count as one.",
      resolve: ({ constraints }) => constraints,
    }),
    minimal: t.exposeBoolean("minimal", {
      description:
        "Whether dropping any one leaves a schedule. False only if the search budget ran out.",
    }),
    remedies: t.field({
      type: [RemedyRef],
      description:
        "For an unschedulable link set, each way out that moves one bound, smallest first.",
      resolve: ({ remedies }) => remedies,
    }),
  }),
});
