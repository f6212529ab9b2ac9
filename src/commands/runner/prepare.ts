// From a command's input to the draft of the next revision. Nothing here is visible or stored.
import { z } from "zod";
import type { Commit, Source } from "../../domain/commit.ts";
import type { PlanEvent } from "../../domain/events.ts";
import { LIMITS } from "../../domain/limits.ts";
import type { Citation } from "../../domain/links/cite.ts";
import type { UserError, Warning } from "../../domain/problems.ts";
import type { Work } from "../../domain/work.ts";
import { Draft } from "../../projections/draft.ts";
import type { Plan } from "../../projections/plan.ts";
import { planWindows } from "../../projections/planning/plan-windows.ts";
import { conflictAround } from "../../projections/questions/conflicts.ts";
import { checkSizes } from "../shared/check-sizes.ts";
import {
  type Acceptance,
  type Command,
  type Decision,
  isRefusal,
  type Progress,
  type Refusal,
  refuse,
} from "../shared/command.ts";
import { errorsOf } from "../shared/fields.ts";
import { findVisit } from "../shared/find-visit.ts";
import { BATCHABLE, COMMANDS, type CommandName, type SingleCommandName } from "./commands.ts";
import type { Request } from "./envelope.ts";
import { type Caller, forbidsCommand, forbidsEvents } from "./roles.ts";

export interface Prepared {
  readonly draft: Draft;
  readonly warnings: readonly Warning[];
  readonly constraints: readonly Citation[];
  readonly sources: readonly Source[];
  /** If it applies a scenario: what the audit keeps of that, and the plan that was reviewed. */
  readonly scenario?: Commit["scenario"];
  readonly reviewed?: Plan;
}

/** Each may search the plan for a likely id, while other commands wait. */
const MOST_ERRORS_OF_BATCH = 1000;

const batchInput = z.object({
  commands: z.array(
    z
      .partialRecord(z.enum(BATCHABLE), z.unknown())
      .refine(
        (one) => Object.keys(one).length === 1,
        "Each item of a batch is exactly one command.",
      ),
  ),
});

/** So that a bad field does not hide an unknown visit until the second try. */
function errorsOfVisit(plan: Plan, input: unknown): readonly UserError[] {
  const named = z.object({ visit: z.string() }).safeParse(input);
  const visit = named.success ? findVisit(plan, named.data.visit) : undefined;
  return visit && isRefusal(visit) ? visit.errors : [];
}

/** A publish in a scenario repairs it, and numbers no LRP. */
const inScenario = (event: PlanEvent): PlanEvent =>
  event.type === "LrpPublished" ? { type: "PlanRepaired" } : event;

/** Decides one command and applies its events to the draft. */
export function* decideStep(
  draft: Draft,
  name: SingleCommandName,
  input: unknown,
  caller: Caller,
  found?: unknown,
): Work<Decision> {
  const forbidden = forbidsCommand(caller, name);
  if (forbidden) return forbidden;
  const command: Command = COMMANDS[name];
  const parsed = command.input.safeParse(input);
  if (!parsed.success)
    return { errors: [...errorsOfVisit(draft, input), ...errorsOf(parsed.error)] };

  const deciding = command.decide(draft, parsed.data, found);
  const decision = "next" in deciding ? yield* deciding : deciding;
  if (isRefusal(decision) || decision.events.length === 0) return decision;
  const { events, mustLeaveSchedulable: request } = decision;
  const beyondRole = forbidsEvents(caller, events);
  if (beyondRole) return beyondRole;

  for (const event of events) draft.apply(draft.history.departure ? inScenario(event) : event);
  yield;
  const tooLarge = yield* checkSizes(draft, events);
  if (tooLarge) return tooLarge;
  const visit = request && draft.visit(request.visit);
  const conflict = visit && (yield* conflictAround(draft, visit));
  return conflict
    ? { ...refuse("WOULD_BE_UNSCHEDULABLE", conflict.sentence, request.field), conflict }
    : decision;
}

/** Each command sees the ones before it. All errors are gathered, and then none of it applies. */
function* batch(draft: Draft, input: Request["input"], caller: Caller): Work<Decision> {
  const { length } = Array.isArray(input.commands) ? input.commands : [];
  if (length > LIMITS.commandsInBatch) {
    const message = `The batch has ${length} commands, where the most is ${LIMITS.commandsInBatch}. Send it in parts, or send executions as a file.`;
    return refuse("LIMIT_EXCEEDED", message, "commands");
  }
  const parsed = batchInput.safeParse(input);
  if (!parsed.success) return { errors: errorsOf(parsed.error) };
  const errors: UserError[] = [];
  const accepted: Acceptance[] = [];
  for (const [index, item] of parsed.data.commands.entries()) {
    if (errors.length >= MOST_ERRORS_OF_BATCH) {
      const message = `After ${errors.length} errors, the commands from here on were not checked.`;
      errors.push({ code: "LIMIT_EXCEEDED", message, field: ["commands", String(index)] });
      break;
    }
    const [[name, fields]] = Object.entries(item);
    const applied = draft.events.length;
    const decision = yield* decideStep(draft, name as SingleCommandName, fields, caller);
    if (isRefusal(decision)) {
      const path = ["commands", String(index), name];
      for (const error of decision.errors)
        errors.push({ ...error, field: [...path, ...(error.field ?? [])] });
      // Its events are in the draft, so what follows would be judged against a plan that cannot be.
      if (draft.events.length > applied) return { errors, conflict: decision.conflict };
    } else accepted.push(decision);
    yield;
  }
  if (errors.length > 0) return { errors };
  return {
    events: draft.events,
    warnings: accepted.flatMap(({ warnings = [] }) => warnings),
    constraints: accepted.flatMap(({ constraints = [] }) => constraints),
    sources: accepted.flatMap(({ sources = [] }) => sources),
    review: (planned) => accepted.flatMap(({ review }) => review?.(planned) ?? []),
  };
}

/** The search that must come before a request is decided, if its command has one and its input is good. */
export function searchFor({
  name,
  input,
}: Request): ((plan: Plan, progress?: Progress) => Work<unknown>) | undefined {
  if (!Object.hasOwn(COMMANDS, name)) return undefined;
  const { search, input: schema }: Command = COMMANDS[name as SingleCommandName];
  const parsed = search && schema.safeParse(input);
  if (!search || !parsed?.success) return undefined;
  return (plan, progress = () => {}) => search(plan, parsed.data, progress);
}

export function* prepare(
  plan: Plan,
  { name, input, caller }: Pick<Request, "input" | "caller"> & { name: CommandName },
  found?: unknown,
): Work<Prepared | Refusal> {
  const draft = new Draft(plan);
  const decision = yield* name === "batch"
    ? batch(draft, input, caller)
    : decideStep(draft, name, input, caller, found);
  if (isRefusal(decision)) return decision;
  const planned = draft.events.length > 0 ? yield* planWindows(draft) : [];
  return {
    draft,
    warnings: [...(decision.warnings ?? []), ...planned, ...(decision.review?.(draft) ?? [])],
    constraints: decision.constraints ?? [],
    sources: decision.sources ?? [],
  };
}
