import { z } from "zod";
import type { Millidegrees } from "./angles.ts";
import { requirement } from "./constraints/requirement.ts";
import type { ProposalId, VisitId } from "./ids.ts";
import { firstReaching, type Intervals } from "./intervals.ts";
import { day, instant, millidegrees } from "./quantities.ts";
import { orbitNeeds, target } from "./sky/target.ts";
import type { DayRange } from "./time.ts";

/** One step of a suitability function (3.2). Between steps the value is 0. */
const valuedInterval = z.object({ start: instant, end: instant, value: z.number().min(0).max(1) });
export type ValuedInterval = z.infer<typeof valuedInterval>;

/** Some times with the values that a table gives them, or else with the value 1. */
export function withValues(
  times: Intervals,
  table: readonly ValuedInterval[] | undefined,
): ValuedInterval[] {
  if (!table) return times.map(({ start, end }) => ({ start, end, value: 1 }));
  const valued: ValuedInterval[] = [];
  for (const { start, end } of times) {
    for (let i = firstReaching(table, start); i < table.length && table[i].start <= end; i++) {
      const row = table[i];
      valued.push({
        start: Math.max(start, row.start),
        end: Math.min(end, row.end),
        value: row.value,
      });
    }
  }
  return valued;
}

/** All that an observer states about a visit, apart from its requirements. */
export const visitDetails = z.object({
  orbits: z.number().positive(),
  /** Absent for an internal calibration, which has no sky constraints. */
  target: target.optional(),
  /** Further targets of the same visit. The Sun, Moon and roll limits of each apply. */
  otherTargets: z.array(target).optional(),
  /** Where given, orbital visibility applies. */
  orbitNeeds: orbitNeeds.optional(),
  /** Which of the observatory's contours of the South Atlantic Anomaly it must keep out of. */
  saaModel: z.int().optional(),
  /** The user's own table, in order and without overlaps. It is intersected with the rest. */
  windows: z.array(valuedInterval).optional(),
  /** The user's own table, in place of the roll model. A day that it does not list is unusable. */
  rollRanges: z.array(z.object({ day, from: millidegrees, to: millidegrees })).optional(),
  /** True where `windows` already holds the Sun, the Moon and visibility, as SPIKE's do. */
  windowsReplaceSky: z.boolean().optional(),
});
export type VisitDetails = z.infer<typeof visitDetails>;

/** A requirement that is in force on a visit, under an id that is never used again. */
export const constraint = z.object({
  id: z.string(),
  requirement,
  /** Added by a command, and not by the proposal. */
  requested: z.literal(true).optional(),
});
export type Constraint = z.infer<typeof constraint>;

export const execution = z.object({
  start: instant,
  orient: millidegrees.optional(),
  /** It flew and failed. Its orbits are spent and links bind to it all the same. */
  failed: z.literal(true).optional(),
});
export type Execution = z.infer<typeof execution>;

/** A visit as the events up to some revision leave it. Any change makes a new object. */
export interface Visit {
  readonly id: VisitId;
  readonly details: VisitDetails;
  readonly constraints: readonly Constraint[];
  /** How many constraints it has ever had. */
  readonly constraintsIssued: number;
  readonly execution: Execution | null;
  readonly fixedOrient: Millidegrees | null;
  readonly pin: DayRange | null;
  /** The window and angle that a report from another plan last offered for it, and when. */
  readonly offered: {
    readonly windows: Intervals;
    readonly orient: Millidegrees | null;
    readonly revision: number;
  } | null;
  /** Held by a planner. An observer holds a visit with an ON HOLD requirement. */
  readonly held: boolean;
  readonly withdrawn: boolean;
}

export interface Proposal {
  readonly id: ProposalId;
  readonly title: string | null;
  /** From 0 to 10. Higher priorities are planned earlier. */
  readonly priority: number;
  readonly visits: readonly VisitId[];
}

export const isOnHold = (visit: Visit): boolean =>
  visit.held || visit.constraints.some(({ requirement }) => requirement.kind === "onHold");

/** Whether the visit has still to be flown. */
export const isPending = (visit: Visit): boolean => !visit.execution && !visit.withdrawn;

export const constraintId = (visit: VisitId, serial: number): string => `${visit}:${serial}`;
export const visitOfConstraint = (id: string): VisitId => id.slice(0, id.lastIndexOf(":"));
