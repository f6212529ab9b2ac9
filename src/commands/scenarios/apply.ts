// Makes a scenario one revision of the plan.
import { z } from "zod";
import type { Move } from "../../domain/move.ts";
import { quote, type Warning } from "../../domain/problems.ts";
import { sayDay } from "../../domain/words.ts";
import type { Work } from "../../domain/work.ts";
import { Draft } from "../../projections/draft.ts";
import type { Plan } from "../../projections/plan.ts";
import { copyWindows } from "../../projections/scenarios/adopt.ts";
import { notKeptWarnings } from "../../projections/scenarios/not-kept.ts";
import { overriddenWarnings } from "../../projections/scenarios/overridden.ts";
import { Retelling } from "../../projections/scenarios/retell.ts";
import type { Scenario } from "../../projections/scenarios/scenario.ts";
import type { Request } from "../runner/envelope.ts";
import type { Prepared } from "../runner/prepare.ts";
import { isRefusal, type Refusal, refuse } from "../shared/command.ts";
import * as field from "../shared/fields.ts";
import { rebase } from "./rebase.ts";
import type { ScenarioLog } from "./scenario-log.ts";

const applyInput = z.object({ name: field.text, expectedScenarioRevision: z.int().optional() });

/** All the facts of a scenario that is up to date, and one move for each window that differs in the end. */
function* squash(scenario: Scenario, plan: Plan, appliedBy: string): Work<Prepared> {
  const { identity, name, base, steps, present: to } = scenario;
  const commits = steps.map(({ commit }) => commit);
  const draft = new Draft(plan);
  for (const { events } of commits) {
    for (const event of events) if (event.type !== "WindowMoved") draft.apply(event);
    yield;
  }

  const retelling = new Retelling(draft, to, () => draft.revision);
  const retell = (move: Move): Move => {
    const { revision, command, actor } = retelling.originOf(move) ?? commits[0];
    const scenarioCommand = revision - base.revision;
    const told = retelling.retell(move);
    const origin = `It comes from command ${scenarioCommand} (${command}, by ${actor}) of the scenario ${quote(name)}, which ${appliedBy} applied.`;
    return { ...told, scenarioCommand, explanation: `${told.explanation} ${origin}` };
  };
  const from = scenario.history.at(base.revision);
  return {
    draft,
    warnings: draft.setup ? yield* copyWindows(draft, { from, to, retell }) : [],
    constraints: [],
    sources: commits.flatMap(({ sources = [] }) => sources),
    scenario: {
      id: identity.id,
      name,
      commands: commits.map(({ command, actor, at, reason }) => ({
        command,
        actor,
        at,
        ...(reason !== undefined && { reason }),
      })),
    },
  };
}

/** Outcomes that no move shows. */
function effectWarnings({ base, events }: Draft, { name, present }: Scenario): Warning[] {
  if (events.length === 0) {
    const message = `The scenario ${quote(name)} changes nothing in the plan, so no revision is made and it stays open.`;
    return [{ code: "NO_EFFECT", message }];
  }
  if (!base.setup || !present.setup || present.planningDate <= base.planningDate) return [];
  const message = `The scenario advances the planning date from ${sayDay(base.planningDate)} to ${sayDay(present.planningDate)}. No later LRP can start before that.`;
  return [{ code: "OVERRULED", message }];
}

export function* prepareApplying(
  log: ScenarioLog,
  plan: Plan,
  { input, caller }: Request,
): Work<Prepared | Refusal> {
  const parsed = applyInput.safeParse(input);
  if (!parsed.success) return { errors: field.errorsOf(parsed.error) };
  const { name, expectedScenarioRevision: expected } = parsed.data;
  const found = log.findOpen(name, "name");
  if (isRefusal(found)) return found;
  if (expected !== undefined && expected !== found.revision) {
    const message = `The scenario is at revision ${found.revision}, and not ${expected}.`;
    return refuse("REVISION_CONFLICT", message, "expectedScenarioRevision");
  }

  const scenario = found.frozen();
  const reviewed = scenario.present;
  const rebased =
    scenario.base.revision === plan.revision ? { scenario } : yield* rebase(scenario, plan);
  if (isRefusal(rebased)) return rebased;
  const prepared = yield* squash(rebased.scenario, plan, caller.actor);
  const { draft } = prepared;
  const warnings = [
    ...prepared.warnings,
    ...overriddenWarnings(plan.history.at(scenario.base.revision), plan, draft),
    ...notKeptWarnings(reviewed, draft),
    ...effectWarnings(draft, scenario),
  ];
  return { ...prepared, warnings, reviewed };
}
