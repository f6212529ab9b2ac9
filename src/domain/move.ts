import { z } from "zod";
import { sameIntervals, subtract } from "./intervals.ts";
import { RULE_KINDS } from "./links/rules.ts";
import { type Placement, placement } from "./placement.ts";
import { day } from "./quantities.ts";

export const MOVE_REASONS = [
  "SUBMITTED",
  "PROPOSAL_REVISED",
  "CONSTRAINT_ADDED",
  "CONSTRAINT_REMOVED",
  "EXECUTED",
  "LINKED_VISIT_EXECUTED",
  "EXECUTION_RETRACTED",
  "ORIENT_FIXED",
  "ORIENT_RELEASED",
  "PINNED",
  "HELD",
  "RELEASED",
  "WITHDRAWN",
  "CARRIED_OVER",
  "WINDOW_MISSED",
  "TIME_PASSED",
  "LOAD_RELIEVED",
  "SETTINGS_CHANGED",
  "ORBIT_UPDATED",
  "OPTIMIZED",
  "OFFERED_EARLIER",
] as const;
export type MoveReason = (typeof MOVE_REASONS)[number];

const citation = z.object({
  id: z.string(),
  kind: z.enum(RULE_KINDS),
  visit: z.string(),
  text: z.string(),
});

const scores = z.object({
  load: z.number(),
  flexibility: z.number(),
  windowLength: z.number(),
  suitability: z.number(),
  stability: z.number(),
  nominalRoll: z.number(),
  earliness: z.number(),
  anomaly: z.number().optional(),
  completion: z.number().optional(),
  cohesion: z.number().optional(),
  stagger: z.number().optional(),
  micrometeoroids: z.number().optional(),
});

/** What a window was moved away from, and the revisions that were to blame. */
const relief = z.object({
  weeks: z.array(
    z.object({
      firstDay: day,
      lastDay: day,
      orbits: z.number(),
      capacity: z.number(),
      overload: z.number(),
    }),
  ),
  filledBy: z.array(z.object({ revision: z.int(), orbits: z.number() })),
  cuts: z.array(z.object({ revision: z.int(), firstDay: day, lastDay: day })),
});
export type Relief = z.infer<typeof relief>;

/** A fact of a revision that a move needed. */
const moveCause = z.object({
  /** Names the fact among those of its revision, whatever its wording. */
  fact: z.string(),
  reason: z.enum(MOVE_REASONS),
  /** Absent for a fact about the whole plan. */
  visit: z.string().optional(),
  text: z.string(),
});
export type MoveCause = z.infer<typeof moveCause>;

/** The reasons that are the scheduler's choice, and no fact. They never force a move. */
export const CHOICES: readonly MoveReason[] = ["LOAD_RELIEVED", "OPTIMIZED", "OFFERED_EARLIER"];

/** The `fact` of a cause that was proven in a scenario, where the net facts alone force no move. */
export const REVIEWED = "scenario";

/** A change to a visit's window or angle, with all the evidence that its sentence rests on. */
export const move = z.object({
  visit: z.string(),
  before: placement,
  after: placement,
  reason: z.enum(MOVE_REASONS),
  /** The old window was no longer valid. */
  forced: z.boolean(),
  /** The nearest first. Absent in format 1. */
  causes: z.array(moveCause).optional(),
  /** It was not shown that each of them is needed. */
  causesUnproven: z.literal(true).optional(),
  /** The chain of links from the cause to this visit. */
  via: z.array(citation),
  scoresBefore: scores.optional(),
  scoresAfter: scores.optional(),
  relief: relief.optional(),
  /** In the revision that applies a scenario: the number of the command that it comes from. */
  scenarioCommand: z.int().optional(),
  explanation: z.string(),
});
export type Move = z.infer<typeof move>;

export type MoveKind = "ADDED" | "MOVED" | "NARROWED" | "REORIENTED" | "DROPPED" | "UNPLANNED";

/** How two placements that are not the same differ. */
export function moveKindOf(before: Placement, after: Placement): MoveKind {
  if (sameIntervals(before.windows, after.windows)) {
    return before.orient === after.orient ? "UNPLANNED" : "REORIENTED";
  }
  if (before.windows.length === 0) return "ADDED";
  if (after.windows.length === 0) return "DROPPED";
  return subtract(after.windows, before.windows).length === 0 ? "NARROWED" : "MOVED";
}
