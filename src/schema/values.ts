// The small types that have no identity of their own.
import { type AngleRange, toDegrees } from "../domain/angles.ts";
import type { Interval } from "../domain/intervals.ts";
import type { DayRange } from "../domain/time.ts";
import type { ValuedInterval } from "../domain/visit.ts";
import { builder } from "./builder.ts";

export const IntervalRef = builder.objectRef<Interval>("Interval").implement({
  description: "A range of start times, with both ends included.",
  fields: (t) => ({
    start: t.expose("start", { type: "DateTime", description: "The earliest start." }),
    end: t.expose("end", { type: "DateTime", description: "The latest start." }),
  }),
});

export const SuitableIntervalRef = builder.objectRef<ValuedInterval>("SuitableInterval").implement({
  description: "One step of a suitability function. Between steps the value is 0.",
  fields: (t) => ({
    start: t.expose("start", { type: "DateTime", description: "The earliest start." }),
    end: t.expose("end", { type: "DateTime", description: "The latest start." }),
    value: t.exposeFloat("value", {
      description: "Above 0 and at most 1. The scheduler prefers high values.",
    }),
  }),
});

export const AngleRangeRef = builder.objectRef<AngleRange>("AngleRange").implement({
  description:
    "ORIENT angles in degrees, running upward and maybe through 0. The whole circle is 0 to 360.",
  fields: (t) => ({
    from: t.float({
      description: "Where the range begins.",
      resolve: ({ from }) => toDegrees(from),
    }),
    to: t.float({ description: "Where it ends.", resolve: ({ to }) => toDegrees(to) }),
  }),
});

export const DayRangeRef = builder.objectRef<DayRange>("DayRange").implement({
  description: "Whole days, with both ends included.",
  fields: (t) => ({
    firstDay: t.expose("firstDay", { type: "Date", description: "The first day." }),
    lastDay: t.expose("lastDay", { type: "Date", description: "The last day." }),
  }),
});

export const DayRangeInput = builder.inputType("DayRangeInput", {
  description: "Whole days, with both ends included.",
  fields: (t) => ({
    firstDay: t.field({ type: "Date", required: true, description: "The first day." }),
    lastDay: t.field({ type: "Date", required: true, description: "The last day." }),
  }),
});
