import type { Commit } from "../../domain/commit.ts";
import { type Citation, citeConstraint } from "../../domain/links/cite.ts";
import type { Explanation } from "../../domain/links/explain.ts";
import type { UserError, Warning } from "../../domain/problems.ts";
import { type History, movesBetween, type RecordedMove } from "../../projections/history.ts";
import type { Plan } from "../../projections/plan.ts";
import type { Refusal } from "../shared/command.ts";

/** What came of a command. */
export interface Outcome {
  /** The revision that it made; otherwise the one that it left as it was. */
  readonly revision: number;
  /** Whether it changed something or, in a dry run, would have. */
  readonly changed: boolean;
  readonly errors: readonly UserError[];
  readonly warnings: readonly Warning[];
  readonly conflict: Explanation | null;
  /** What was appended or, in a dry run, would have been. Null if nothing. */
  readonly commit: Commit | null;
  readonly moves: readonly RecordedMove[];
  readonly constraints: readonly Citation[];
  /** The plan before and after. After a dry run, `plan` is one that exists nowhere else. */
  readonly before: Plan;
  readonly plan: Plan;
  /** Of a scenario that was applied or brought up to date: what it was before. */
  readonly reviewed?: Plan | undefined;
}

export const unchanged = (plan: Plan): Outcome => ({
  revision: plan.revision,
  changed: false,
  errors: [],
  warnings: [],
  conflict: null,
  commit: null,
  moves: [],
  constraints: [],
  before: plan,
  plan,
});

export const refused = (plan: Plan, { errors, conflict }: Refusal): Outcome => ({
  ...unchanged(plan),
  errors,
  conflict: conflict ?? null,
});

/** It comes from the commit alone, so a repeated request gets the same answer after a restart. */
export const recorded = (history: History, commit: Commit): Outcome => ({
  ...unchanged(history.at(commit.revision)),
  changed: true,
  warnings: commit.warnings,
  commit,
  moves: movesBetween(history.moves, commit.revision - 1, commit.revision),
  constraints: commit.events.flatMap((event) =>
    event.type === "ConstraintAdded" && event.constraint.requested
      ? [citeConstraint(event.visit, event.constraint)]
      : [],
  ),
  before: history.at(commit.revision - 1),
});
