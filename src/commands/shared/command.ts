import type { z } from "zod";
import type { Source } from "../../domain/commit.ts";
import type { PlanEvent } from "../../domain/events.ts";
import type { VisitId } from "../../domain/ids.ts";
import type { Citation } from "../../domain/links/cite.ts";
import type { Explanation } from "../../domain/links/explain.ts";
import type { ErrorCode, UserError, Warning } from "../../domain/problems.ts";
import type { Work } from "../../domain/work.ts";
import type { Plan } from "../../projections/plan.ts";

export interface Refusal {
  readonly errors: readonly UserError[];
  /** Why there would be no schedule, where that is the reason. */
  readonly conflict?: Explanation;
}

export interface Acceptance {
  /** With none, the command changes nothing and nothing is appended. */
  readonly events: readonly PlanEvent[];
  readonly warnings?: readonly Warning[];
  /** Further warnings, which depend on the windows that come of it. */
  readonly review?: (planned: Plan) => readonly Warning[];
  /** Makes it a request, which is refused if it leaves this visit's link set with no schedule. */
  readonly mustLeaveSchedulable?: { readonly visit: VisitId; readonly field: string };
  /** The constraints that were asked for, whether they are new or were there already. */
  readonly constraints?: readonly Citation[];
  readonly sources?: readonly Source[];
}

export type Decision = Acceptance | Refusal;

/** Told how many steps of a search are done. */
export type Progress = (done: number, total: number) => void;

/** A command decides, purely, which events its input means. It never moves a window itself. */
export interface Command<Schema extends z.ZodType = z.ZodType, Found = unknown> {
  readonly input: Schema;
  /** Long work that holds up no other command. The plan may have moved on by the time it is decided. */
  search?(plan: Plan, input: z.output<Schema>, progress: Progress): Work<Found>;
  decide(plan: Plan, input: z.output<Schema>, found: Found): Decision | Work<Decision>;
}

export const command = <Schema extends z.ZodType, Found = undefined>(
  definition: Command<Schema, Found>,
): Command<Schema, Found> => definition;

export const refuse = (code: ErrorCode, message: string, ...field: string[]): Refusal => ({
  errors: [{ code, message, field }],
});

/** Refuses with errors that all concern one field. */
export const refuseAll = (errors: readonly UserError[], ...field: string[]): Refusal => ({
  errors: errors.map((error) => ({ ...error, field })),
});

export const isRefusal = (value: object): value is Refusal => "errors" in value;

export const NO_CHANGE: Acceptance = { events: [] };

export const NO_PLAN: Refusal = refuse(
  "NO_PLAN",
  "The plan is empty and has no horizon. Import a file, or set the horizon with changeSettings.",
);
