// From a command's input to the draft of the next revision. Nothing here is visible or stored.
import { z } from "zod";
import { LIMITS } from "../domain/limits.ts";
import type { Citation } from "../domain/links/cite.ts";
import type { UserError, Warning } from "../domain/problems.ts";
import type { Work } from "../domain/work.ts";
import { conflictIn } from "../projections/conflicts.ts";
import { Draft } from "../projections/draft.ts";
import type { Plan } from "../projections/plan.ts";
import { planWindows } from "../projections/planning/plan-windows.ts";
import { checkSizes } from "./check-sizes.ts";
import { type Command, type Decision, isRefusal, type Refusal, refuse } from "./command.ts";
import { BATCHABLE, COMMANDS, type CommandName, type SingleCommandName } from "./commands.ts";
import { errorsOf } from "./fields.ts";
import { findVisit } from "./find-visit.ts";
import { type Caller, forbidsCommand, forbidsEvents } from "./roles.ts";

export interface Prepared {
  readonly draft: Draft;
  readonly warnings: readonly Warning[];
  readonly constraints: readonly Citation[];
}

const batchInput = z.object({
  commands: z
    .array(
      z
        .partialRecord(z.enum(BATCHABLE), z.unknown())
        .refine(
          (one) => Object.keys(one).length === 1,
          "Each item of a batch is exactly one command.",
        ),
    )
    .max(LIMITS.commandsInBatch),
});

/** So that a bad field does not hide an unknown visit until the second try. */
function errorsOfVisit(plan: Plan, input: unknown): readonly UserError[] {
  const named = z.object({ visit: z.string() }).safeParse(input);
  const visit = named.success ? findVisit(plan, named.data.visit) : undefined;
  return visit && isRefusal(visit) ? visit.errors : [];
}

/** Decides one command and applies its events to the draft. */
function* step(
  draft: Draft,
  name: SingleCommandName,
  input: unknown,
  caller: Caller,
): Work<Decision> {
  const forbidden = forbidsCommand(caller, name);
  if (forbidden) return forbidden;
  const command: Command = COMMANDS[name];
  const parsed = command.input.safeParse(input);
  if (!parsed.success)
    return { errors: [...errorsOfVisit(draft, input), ...errorsOf(parsed.error)] };

  const deciding = command.decide(draft, parsed.data);
  const decision = "next" in deciding ? yield* deciding : deciding;
  if (isRefusal(decision) || decision.events.length === 0) return decision;
  const { events, mustLeaveSchedulable: request } = decision;
  const beyondRole = forbidsEvents(caller, events);
  if (beyondRole) return beyondRole;

  for (const event of events) draft.apply(event);
  yield;
  const tooLarge = yield* checkSizes(draft, events);
  if (tooLarge) return tooLarge;
  const set = request && draft.linkSetOf(request.visit);
  const conflict = set && (yield* conflictIn(draft, set));
  return conflict
    ? { ...refuse("WOULD_BE_UNSCHEDULABLE", conflict.sentence, request.field), conflict }
    : decision;
}

/** Each command sees the ones before it. All errors are gathered, and then none of it applies. */
function* batch(draft: Draft, input: unknown, caller: Caller): Work<Decision> {
  const parsed = batchInput.safeParse(input);
  if (!parsed.success) return { errors: errorsOf(parsed.error) };
  const [errors, warnings, constraints]: [UserError[], Warning[][], Citation[]] = [[], [], []];
  for (const [index, item] of parsed.data.commands.entries()) {
    const [[name, fields]] = Object.entries(item);
    const applied = draft.events.length;
    const decision = yield* step(draft, name as SingleCommandName, fields, caller);
    if (isRefusal(decision)) {
      const path = ["commands", String(index), name];
      for (const error of decision.errors)
        errors.push({ ...error, field: [...path, ...(error.field ?? [])] });
      // Its events are in the draft, so what follows would be judged against a plan that cannot be.
      if (draft.events.length > applied) return { errors, conflict: decision.conflict };
    } else {
      warnings.push([...(decision.warnings ?? [])]);
      constraints.push(...(decision.constraints ?? []));
    }
    yield;
  }
  return errors.length > 0
    ? { errors }
    : { events: draft.events, warnings: warnings.flat(), constraints };
}

export function* prepare(
  plan: Plan,
  name: CommandName,
  input: unknown,
  caller: Caller,
): Work<Prepared | Refusal> {
  const draft = new Draft(plan);
  const decision = yield* name === "batch"
    ? batch(draft, input, caller)
    : step(draft, name, input, caller);
  if (isRefusal(decision)) return decision;
  const planned = draft.events.length > 0 ? yield* planWindows(draft) : [];
  return {
    draft,
    warnings: [...(decision.warnings ?? []), ...planned],
    constraints: decision.constraints ?? [],
  };
}
