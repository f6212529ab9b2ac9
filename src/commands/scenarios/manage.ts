// Creating, updating and discarding scenarios. Each is one record of their log, and none touches the plan.
import { z } from "zod";
import { LIMITS } from "../../domain/limits.ts";
import { quote } from "../../domain/problems.ts";
import type { Deed, ScenarioRecord } from "../../domain/scenario.ts";
import { sayCount } from "../../domain/words.ts";
import type { Work } from "../../domain/work.ts";
import { movesBetween } from "../../projections/history.ts";
import type { Plan } from "../../projections/plan.ts";
import { notKeptWarnings } from "../../projections/scenarios/not-kept.ts";
import { overriddenWarnings } from "../../projections/scenarios/overridden.ts";
import { baseAt } from "../../projections/scenarios/scenario.ts";
import { answerAtOnce, type Circumstances, type Log } from "../runner/attempt.ts";
import type { Request } from "../runner/envelope.ts";
import { type Outcome, refused, unchanged } from "../runner/outcome.ts";
import { runInSlices } from "../runner/run-in-slices.ts";
import { isRefusal, type Refusal, refuse } from "../shared/command.ts";
import * as field from "../shared/fields.ts";
import { rebase } from "./rebase.ts";
import type { ScenarioLog } from "./scenario-log.ts";

interface Setting {
  readonly log: ScenarioLog;
  readonly present: Plan;
  readonly deed: Deed;
}

/** With no record, nothing changes. */
type Managed = Refusal | { readonly record?: ScenarioRecord; readonly outcome: Outcome };

const managing =
  <Schema extends z.ZodType>(
    input: Schema,
    decide: (setting: Setting, input: z.output<Schema>) => Managed | Work<Managed>,
  ) =>
  async (setting: Setting, sent: unknown, signal?: AbortSignal): Promise<Managed> => {
    const parsed = input.safeParse(sent);
    if (!parsed.success) return { errors: field.errorsOf(parsed.error) };
    const decided = decide(setting, parsed.data);
    return "next" in decided ? runInSlices(decided, signal) : decided;
  };

const newName = z
  .string()
  .trim()
  .refine(
    (name) => /^[^\p{C}]{1,80}$/u.test(name),
    "A scenario's name is one line of 1 to 80 characters.",
  );

/** An LRP, or a revision of the plan or of another scenario. Left out, it is the latest. */
const from = z.object({
  scenario: field.text.optional(),
  revision: z.int().min(0).optional(),
  lrp: z.int().optional(),
});

const createScenario = managing(
  z.object({ name: newName, from: from.default({}) }),
  ({ log, present, deed }, { name, from }) => {
    const { all } = log;
    const isFull = all.length >= LIMITS.scenarios;
    const inTheWay = log.named(name) ?? (isFull && all.find((each) => each.appliedIn));
    if (inTheWay && !inTheWay.appliedIn)
      return refuse("SCENARIO_EXISTS", `There is already a scenario ${quote(name)}.`, "name");
    if (isFull && !inTheWay) {
      const message = `There may be ${LIMITS.scenarios} scenarios at once. Discard one first.`;
      return refuse("LIMIT_EXCEEDED", message, "name");
    }

    const copied =
      from.scenario === undefined ? undefined : log.findReadable(from.scenario, "from");
    if (copied && isRefusal(copied)) return copied;
    const { history } = copied ?? present;
    const lrp = from.lrp === undefined ? undefined : history.lrps[from.lrp - 1];
    if (from.lrp !== undefined && !lrp) {
      const message = `There is no LRP ${from.lrp}. The plan has ${sayCount(history.lrps.length, "LRP")}.`;
      return refuse("INVALID_INPUT", message, "from");
    }
    const { revision = lrp?.commit.revision ?? history.revision } = from;
    if (revision > history.revision) {
      const message = `There is no revision ${revision}. The latest is ${history.revision}.`;
      return refuse("INVALID_INPUT", message, "from");
    }
    const base = baseAt(present.history, Math.min(revision, copied?.base.revision ?? revision));
    // A commit belongs to one history.
    const steps = (copied?.steps.slice(0, revision - base.revision) ?? []).map(
      ({ input, commit }) => ({ input, commit: { ...commit } }),
    );
    const replaces = inTheWay ? inTheWay.identity.id : undefined;
    return {
      record: { type: "ScenarioCreated", ...deed, name, replaces, base, steps },
      outcome: unchanged(history.at(revision)),
    };
  },
);

const updateScenario = managing(
  z.object({ name: field.text, dropRefused: z.boolean().default(false) }),
  function* ({ log, present, deed }, { name, dropRefused }): Work<Managed> {
    const found = log.findOpen(name, "name");
    if (isRefusal(found)) return found;
    const old = found.frozen();
    const reviewed = old.present;
    if (old.base.revision === present.revision) return { outcome: unchanged(reviewed) };
    const rebased = yield* rebase(old, present, dropRefused);
    if (isRefusal(rebased)) return rebased;
    const { identity, base, steps, present: plan } = rebased.scenario;
    return {
      record: { type: "ScenarioUpdated", ...deed, scenario: identity.id, base, steps },
      outcome: {
        ...unchanged(plan),
        warnings: [
          ...rebased.dropped,
          ...overriddenWarnings(present.history.at(old.base.revision), present, plan),
          ...notKeptWarnings(reviewed, plan),
        ],
        moves: movesBetween(plan.history.moves, base.revision, plan.revision),
        before: present,
        reviewed,
      },
    };
  },
);

const discardScenario = managing(
  z.object({ name: field.text }),
  ({ log, present, deed }, { name }) => {
    const found = log.find(name, "name");
    if (isRefusal(found)) return found;
    return {
      record: { type: "ScenarioDiscarded", ...deed, scenario: found.identity.id },
      outcome: unchanged(present),
    };
  },
);

const MANAGING = { createScenario, updateScenario, discardScenario };
export type ManagingName = keyof typeof MANAGING;
export const isManaging = (name: string): name is ManagingName => Object.hasOwn(MANAGING, name);

function answerToRepeat(log: ScenarioLog, plan: Plan, request: Request): Outcome | undefined {
  const { key = "", digest } = request.idempotency ?? {};
  const first = log.usedKeys.get(key);
  if (first === undefined) return undefined;
  if (first.digest === digest) {
    const { scenario, revision = plan.revision } = first.left ?? {};
    const kept = log.all.find(({ identity, hasBase }) => identity.id === scenario && hasBase);
    return { ...unchanged(kept?.present ?? plan), revision, changed: true };
  }
  const message = `The key ${quote(key)} was used before, with other input.`;
  return refused(plan, refuse("IDEMPOTENCY_KEY_REUSED", message, "idempotencyKey"));
}

/** One try, as `attempt` is for a command. Undefined if another instance appended first. */
export async function manage(
  log: ScenarioLog,
  plan: Log,
  request: Request & { name: ManagingName },
  { clock, signal }: Circumstances,
): Promise<Outcome | undefined> {
  const { present } = plan.history;
  const answer = answerToRepeat(log, present, request) ?? answerAtOnce(plan, request);
  if (answer) return answer;

  const { name, input, caller, reason, idempotency, dryRun } = request;
  const seen = log.records;
  const deed = { at: clock(), actor: caller.actor, reason, idempotency };
  const managed = await MANAGING[name]({ log, present, deed }, input, signal);
  if (isRefusal(managed)) return refused(present, managed);
  const { record, outcome } = managed;
  if (record && !dryRun && !(await log.append(record, seen))) return undefined;
  return { ...outcome, changed: record !== undefined };
}
