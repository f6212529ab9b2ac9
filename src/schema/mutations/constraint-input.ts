import { builder } from "../builder.ts";
import type { InputFields } from "./mutation.ts";

const visit = (t: InputFields): ReturnType<typeof t.string<true>> =>
  t.string({
    required: true,
    description: "The number of a visit of the same proposal, such as `01`.",
  });

const range = (
  t: InputFields,
  unit: string,
): Record<"from" | "to", ReturnType<typeof t.float<true>>> => ({
  from: t.float({ required: true, description: `Where the range begins, ${unit}.` }),
  to: t.float({
    required: true,
    description: "Where it ends. It runs upward, and may wrap round.",
  }),
});

const IntervalInput = builder.inputType("IntervalInput", {
  description: "A range of start times, with both ends included.",
  fields: (t) => ({
    start: t.field({ type: "DateTime", required: true, description: "The earliest start." }),
    end: t.field({ type: "DateTime", required: true, description: "The latest start." }),
  }),
});

const DelayInput = builder.inputType("DelayInput", {
  description: "From one start to the next, in days. A fraction is rounded to the second.",
  fields: (t) => ({
    minDays: t.float({ required: true, description: "The least delay." }),
    maxDays: t.float({ required: true, description: "The greatest delay." }),
  }),
});

const AfterVisitInput = builder.inputType("AfterVisitInput", {
  description: "A start after another visit's.",
  fields: (t) => ({
    visit: visit(t),
    by: t.field({
      type: DelayInput,
      description: "Left out, any time after that visit has ended.",
    }),
  }),
});

const VisitsWithinInput = builder.inputType("VisitsWithinInput", {
  description: "Visits that must all start within some time.",
  fields: (t) => ({
    visits: t.stringList({ required: true, description: "Their numbers." }),
    withinDays: t.float({
      required: true,
      description: "The most from the first start to the last.",
    }),
  }),
});

const AngleRangeInput = builder.inputType("AngleRangeInput", {
  description: "A range of angles.",
  fields: (t) => range(t, "in degrees"),
});

const OrientFromVisitInput = builder.inputType("OrientFromVisitInput", {
  description: "This visit's angle less another's.",
  fields: (t) => ({ visit: visit(t), ...range(t, "from −180 to 180 degrees") }),
});

const PeriodInput = builder.inputType("PeriodInput", {
  description: "The ephemeris of a periodic target.",
  fields: (t) => ({
    days: t.float({ required: true, description: "The period." }),
    zeroPhaseHjd: t.float({
      required: true,
      description: "The heliocentric Julian date of a phase 0.",
    }),
  }),
});

const PhaseInput = builder.inputType("PhaseInput", {
  description: "A range of phases.",
  fields: (t) => range(t, "from 0 to 1"),
});

const OnHoldInput = builder.inputType("OnHoldInput", {
  description: "No window until the visit is released.",
  fields: (t) => ({
    visits: t.stringList({
      description: "The visits that it waits for. This is a note, not a link.",
    }),
  }),
});

export const ConstraintInput = builder.inputType("ConstraintInput", {
  isOneOf: true,
  description: "One requirement, typed.",
  fields: (t) => ({
    between: t.field({ type: IntervalInput, description: "`BETWEEN d1 AND d2`" }),
    afterDate: t.field({ type: "DateTime", description: "`AFTER d`" }),
    beforeDate: t.field({ type: "DateTime", description: "`BEFORE d`" }),
    afterVisit: t.field({ type: AfterVisitInput, description: "`AFTER v [BY t1 TO t2]`" }),
    group: t.field({ type: VisitsWithinInput, description: "`GROUP list WITHIN t`" }),
    sequence: t.field({ type: VisitsWithinInput, description: "`SEQ list WITHIN t`" }),
    orient: t.field({ type: AngleRangeInput, description: "`ORIENT a TO b`" }),
    orientFromVisit: t.field({ type: OrientFromVisitInput, description: "`ORIENT a TO b FROM v`" }),
    orientFromNominal: t.field({
      type: AngleRangeInput,
      description: "`ORIENT a TO b FROM NOMINAL`",
    }),
    sameOrientAs: t.string({ description: "`SAME ORIENT AS v`" }),
    period: t.field({ type: PeriodInput, description: "`PERIOD t AND ZERO-PHASE (HJD) jd`" }),
    phase: t.field({ type: PhaseInput, description: "`PHASE p1 TO p2`" }),
    cvz: t.boolean({ description: "`CVZ`. It must be true." }),
    starTrackersOff: t.boolean({ description: "`STAR TRACKERS OFF`. It must be true." }),
    onHold: t.field({ type: OnHoldInput, description: "`ON HOLD [FOR list]`" }),
  }),
});
