// This instance's copy of the scenarios, and the way to add to them.
import type { Commit } from "../../domain/commit.ts";
import { LIMITS } from "../../domain/limits.ts";
import { didYouMean, quote } from "../../domain/problems.ts";
import {
  decodeScenarioRecord,
  encodeScenarioRecord,
  type ScenarioRecord,
} from "../../domain/scenario.ts";
import type { Draft } from "../../projections/draft.ts";
import { ImpossibleEvent } from "../../projections/fold-events.ts";
import type { History } from "../../projections/history.ts";
import type { Scenario } from "../../projections/scenarios/scenario.ts";
import { Scenarios } from "../../projections/scenarios/scenarios.ts";
import { DamagedRecord, type EventLog, type StoredRecord } from "../../store/event-store.ts";
import type { Log } from "../runner/attempt.ts";
import type { Request } from "../runner/envelope.ts";
import { Queue } from "../runner/queue.ts";
import { Repeats } from "../runner/repeats.ts";
import { runInSlices } from "../runner/run-in-slices.ts";
import { isRefusal, type Refusal, refuse } from "../shared/command.ts";

/** What a stored record says. It throws, naming the revision, if that cannot be read. */
export function scenarioRecordIn({ revision, payload }: StoredRecord): ScenarioRecord {
  const record = decodeScenarioRecord(payload);
  if (typeof record === "string") throw new DamagedRecord(revision, record, "scenarios");
  return record;
}

export class ScenarioLog extends Scenarios {
  private readonly log: EventLog;
  /** Reads and appends take turns, so that no record is folded twice. */
  private readonly turns = new Queue();
  private readonly repeats = new WeakMap<Scenario, Repeats>();

  constructor(log: EventLog, plan: History) {
    super(plan);
    this.log = log;
  }

  catchUp(): Promise<void> {
    return this.turns.run(async () => {
      for await (const page of this.log.read(this.records))
        for (const record of page) this.ingest(record);
    });
  }

  /** Stores a record that was decided on `seen` records. False if the log has grown since. */
  async append(record: ScenarioRecord, seen: number, draft?: Draft): Promise<boolean> {
    const payload = await runInSlices(encodeScenarioRecord(record));
    return this.turns.run(async () => {
      if (this.records !== seen) return false;
      if ((await this.log.append({ revision: seen + 1, payload })) === "conflict") return false;
      this.add(record, payload.length, draft);
      return true;
    });
  }

  /** `field` is where the name was given. */
  find(name: string, field: string): Scenario | Refusal {
    const names = this.all.map((each) => each.name);
    const message = `There is no scenario ${quote(name)}.${didYouMean(name, names)}`;
    return this.named(name) ?? refuse("UNKNOWN_SCENARIO", message, field);
  }

  findReadable(name: string, field: string): Scenario | Refusal {
    const found = this.find(name, field);
    if (isRefusal(found) || found.hasBase) return found;
    const message = `The scenario ${quote(found.name)} began at a revision ${found.base.revision} that this plan does not have, as its store was rolled back. It can only be discarded.`;
    return refuse("UNKNOWN_SCENARIO", message, field);
  }

  findOpen(name: string, field: string): Scenario | Refusal {
    const found = this.findReadable(name, field);
    if (isRefusal(found) || !found.appliedIn) return found;
    const message = `The scenario ${quote(found.name)} was applied in revision ${found.appliedIn.revision}. Create another to go on.`;
    return refuse("SCENARIO_APPLIED", message, field);
  }

  /** A scenario as a log that a request can be the next revision of. */
  logFor(name: string, { input }: Request): Log | Refusal {
    const scenario = this.findOpen(name, "scenario");
    if (isRefusal(scenario)) return scenario;
    const { history, identity } = scenario;
    const repeats = this.repeats.get(scenario) ?? new Repeats(history);
    this.repeats.set(scenario, repeats);
    const seen = this.records;
    const append = (commit: Commit, draft: Draft): Promise<boolean> =>
      this.append(
        { type: "ScenarioExtended", scenario: identity.id, steps: [{ input, commit }] },
        seen,
        draft,
      );
    return { history, repeats, append, full: tooLong(scenario) };
  }

  private ingest(stored: StoredRecord): void {
    const record = scenarioRecordIn(stored);
    try {
      this.add(record, stored.payload.length);
    } catch (error) {
      throw error instanceof ImpossibleEvent
        ? new DamagedRecord(stored.revision, error.message, "scenarios")
        : error;
    }
  }
}

function tooLong({ name, steps, size }: Scenario): Refusal | undefined {
  const { commandsInScenario, scenarioBytes } = LIMITS;
  if (steps.length < commandsInScenario && size < scenarioBytes) return undefined;
  const message = `The scenario ${quote(name)} is full: it may hold ${commandsInScenario} commands or ${scenarioBytes / 2 ** 20} MB. Apply it, or start another and send its commands in batches.`;
  return refuse("LIMIT_EXCEEDED", message, "scenario");
}
