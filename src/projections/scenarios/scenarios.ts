// Folds the scenarios' log.
import type { Base, ScenarioRecord } from "../../domain/scenario.ts";
import type { Draft } from "../draft.ts";
import { ImpossibleEvent } from "../fold-events.ts";
import type { History } from "../history.ts";
import { type Identity, Scenario } from "./scenario.ts";

/** The request that used an idempotency key, and where it left its scenario, unless it discarded it. */
interface UsedKey {
  readonly digest: string;
  readonly left?: { readonly scenario: number; readonly revision: number } | undefined;
}

export class Scenarios {
  /** How many records have been folded. */
  records = 0;
  readonly usedKeys = new Map<string, UsedKey>();
  private readonly plan: History;
  private readonly byId = new Map<number, Scenario>();

  constructor(plan: History) {
    this.plan = plan;
  }

  /** Oldest first. */
  get all(): Scenario[] {
    return [...this.byId.values()];
  }

  /** A name takes any letter case, as ids do. */
  named(name: string): Scenario | undefined {
    return this.all.find((each) => each.name.toLowerCase() === name.trim().toLowerCase());
  }

  /** `size` is the record's length, and `draft` holds the events of its one step, if it was decided here. */
  add(record: ScenarioRecord, size: number, draft?: Draft): void {
    let left: UsedKey["left"];
    if (record.type === "ScenarioDiscarded") this.byId.delete(record.scenario);
    else {
      const scenario = this.scenarioOf(record);
      for (const step of record.steps) scenario.add(step, draft);
      scenario.size += size;
      left = { scenario: scenario.identity.id, revision: scenario.revision };
    }
    if ("idempotency" in record && record.idempotency)
      this.usedKeys.set(record.idempotency.key, { digest: record.idempotency.digest, left });
    this.records++;
  }

  private scenarioOf(record: Exclude<ScenarioRecord, { type: "ScenarioDiscarded" }>): Scenario {
    if (record.type === "ScenarioCreated") {
      const { name, replaces, base, at, actor, reason } = record;
      if (replaces !== undefined) this.byId.delete(replaces);
      return this.start({ id: this.records + 1, name, created: { at, actor, reason } }, base);
    }
    const known = this.byId.get(record.scenario);
    if (!known) throw new ImpossibleEvent(`${record.type} names a scenario that is not there.`);
    return record.type === "ScenarioUpdated" ? this.start(known.identity, record.base) : known;
  }

  private start(identity: Identity, base: Base): Scenario {
    const scenario = new Scenario(identity, this.plan, base, `s${this.records + 1}`);
    this.byId.set(identity.id, scenario);
    return scenario;
  }
}
