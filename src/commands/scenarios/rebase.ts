// Decides a scenario's commands again, on a plan that has moved on.
import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { Commit } from "../../domain/commit.ts";
import { quote, type Warning } from "../../domain/problems.ts";
import type { Step } from "../../domain/scenario.ts";
import type { Work } from "../../domain/work.ts";
import { Draft } from "../../projections/draft.ts";
import type { Plan } from "../../projections/plan.ts";
import { preferWindows } from "../../projections/scenarios/adopt.ts";
import { Retelling } from "../../projections/scenarios/retell.ts";
import { baseAt, Scenario } from "../../projections/scenarios/scenario.ts";
import { COMMANDS, type SingleCommandName } from "../runner/commands.ts";
import { decideStep } from "../runner/prepare.ts";
import { type Command, isRefusal, type Refusal, refuse } from "../shared/command.ts";
import { sayFlight } from "../shared/record-flight.ts";

type Input = Step["input"];

/** What a step is decided on, and the plan that the scenario began on. */
interface Ground {
  readonly draft: Draft;
  readonly old: Commit;
  readonly origin: Plan;
  readonly present: Plan;
}

/** The plan may have given the id to another requirement, so the requirement is found by what it says. */
function sameRequirement({ draft, old }: Ground, input: Input): Input | Refusal {
  const id = String(input.constraint).trim().toLowerCase();
  for (const event of old.events) {
    if (event.type !== "ConstraintRemoved" || event.constraint.id.toLowerCase() !== id) continue;
    const now = draft
      .visit(event.visit)
      ?.constraints.find((each) =>
        isDeepStrictEqual(each.requirement, event.constraint.requirement),
      );
    if (now) return { ...input, constraint: now.id };
  }
  const message = `The plan no longer has the requirement ${quote(String(input.constraint))}.`;
  return refuse("UNKNOWN_CONSTRAINT", message);
}

/** A repair from a day that the plan has passed is a repair from its planning date. */
function notBackInTime({ draft }: Ground, input: Input): Input {
  const { from } = COMMANDS.publishLrp.input.parse(input);
  return from !== undefined && draft.setup && from < draft.planningDate ? {} : input;
}

function meantNow(ground: Ground, name: SingleCommandName, input: Input): Input | Refusal {
  if (name === "removeConstraint") return sameRequirement(ground, input);
  return name === "publishLrp" ? notBackInTime(ground, input) : input;
}

function overruledFlight({ draft, origin, present }: Ground): Refusal | undefined {
  for (const [id, { execution }] of draft.changedVisits) {
    const flight = present.visit(id)?.execution;
    const isNews = flight && !isDeepStrictEqual(flight, origin.visit(id)?.execution);
    if (isNews && !isDeepStrictEqual(flight, execution))
      return refuse("ALREADY_EXECUTED", `${id} has since been recorded as ${sayFlight(flight)}.`);
  }
  return undefined;
}

const prefixed = ({ errors, conflict }: Refusal, prefix: string): Refusal => ({
  errors: errors.map(({ code, message }) => ({ code, message: prefix + message, field: ["name"] })),
  conflict,
});

/** Applies one step's events to the draft. Its input is given back as it now has to read. */
function* decideAgain(
  ground: Ground,
  { input, commit }: Step,
): Work<{ input: Input; warnings: Warning[] } | Refusal> {
  const isBatch = commit.command === "batch";
  const items = isBatch ? (input.commands as Input[]) : [{ [commit.command]: input }];
  const commands: Record<string, Input>[] = [];
  const warnings: Warning[] = [];
  for (const [index, item] of items.entries()) {
    const [[name, sent]] = Object.entries(item) as [[SingleCommandName, Input]];
    const meant = meantNow(ground, name, sent);
    const place = isBatch ? `Item ${index + 1} (${name}): ` : "";
    if (isRefusal(meant)) return prefixed(meant, place);
    commands.push({ [name]: meant });
    // What a search found is the reviewed windows, which are taken over with the rest.
    if ((COMMANDS[name] as Command).search) continue;
    const caller = { actor: commit.actor, role: "planner" } as const;
    const decision = yield* decideStep(ground.draft, name, meant, caller);
    if (isRefusal(decision)) return prefixed(decision, place);
    warnings.push(...(decision.warnings ?? []));
  }
  return (
    overruledFlight(ground) ?? {
      input: isBatch ? { commands } : commands[0][commit.command],
      warnings,
    }
  );
}

export interface Rebased {
  /** It is held nowhere but here. */
  readonly scenario: Scenario;
  /** One for each reason that a command was left out. */
  readonly dropped: readonly Warning[];
}

/** The scenario on top of a later revision of the plan, with its reviewed windows where they are valid. */
export function* rebase(
  old: Scenario,
  present: Plan,
  dropRefused = false,
): Work<Rebased | Refusal> {
  const { history: plan, revision } = present;
  const scenario = new Scenario(old.identity, plan, baseAt(plan, revision), randomUUID());
  const origin = plan.at(old.base.revision);
  const dropped: Warning[] = [];
  const revisions = new Map<number, number>();
  for (const [index, step] of old.steps.entries()) {
    const draft = new Draft(scenario.present);
    const [from, to] = [-1, 0].map((back) => old.history.at(step.commit.revision + back));
    const decided = yield* decideAgain({ draft, old: step.commit, origin, present }, step);
    if (isRefusal(decided)) {
      const { command, actor } = step.commit;
      const which = `Command ${index + 1} of the scenario (${command}, by ${actor}) is now refused`;
      if (!dropRefused) return prefixed(decided, `${which}. `);
      for (const { message } of decided.errors)
        dropped.push({ code: "OVERRULED", message: `${which}, and was left out. ${message}` });
      continue;
    }

    revisions.set(to.revision, draft.revision);
    const retelling = new Retelling(draft, to, (each) => revisions.get(each) ?? draft.revision);
    const planned = yield* preferWindows(draft, {
      from,
      to,
      retell: (move) => retelling.retell(move),
    });
    const warnings = [...decided.warnings, ...planned];
    const commit = { ...step.commit, revision: draft.revision, warnings, events: draft.events };
    scenario.add({ input: decided.input, commit }, draft);
  }
  return { scenario, dropped };
}
