import type { Commit } from "../../domain/commit.ts";
import type { Base, Deed, Step } from "../../domain/scenario.ts";
import type { Draft } from "../draft.ts";
import { History } from "../history.ts";
import type { Plan } from "../plan.ts";

export interface Identity {
  readonly id: number;
  readonly name: string;
  readonly created: Deed;
}

/** A named line of commands from a revision of the plan. Bringing it up to date makes a new one. */
export class Scenario {
  readonly identity: Identity;
  readonly base: Base;
  readonly steps: Step[] = [];
  /** How much of the log its steps take, in characters. */
  size = 0;
  private readonly plan: History;
  private readonly key: string;
  private knownHistory: History | undefined;

  /** `key` tells it from every other scenario, and from itself on another base. */
  constructor(identity: Identity, plan: History, base: Base, key: string) {
    this.identity = identity;
    this.plan = plan;
    this.base = base;
    this.key = key;
  }

  get name(): string {
    return this.identity.name;
  }

  get revision(): number {
    return this.base.revision + this.steps.length;
  }

  /** How many revisions the plan has made since its base. */
  get revisionsBehind(): number {
    return Math.max(0, this.plan.revision - this.base.revision);
  }

  /** False only if the plan's store was rolled back past its base. It has no history then. */
  get hasBase(): boolean {
    const { revision, at } = this.base;
    return revision === 0 || this.plan.commits[revision - 1]?.at === at;
  }

  /** The plan's own log says so, which makes applying one write. */
  get appliedIn(): Commit | undefined {
    const commit = this.plan.appliedScenarios.get(this.identity.id);
    return commit && commit.revision > this.base.revision ? commit : undefined;
  }

  /** It is folded when it is first read, so a scenario that nobody looks at costs little. */
  get history(): History {
    if (!this.knownHistory) {
      const { plan, name, key, base } = this;
      const history = new History({ history: plan, revision: base.revision, scenario: name, key });
      for (const { commit } of this.steps) history.replay(commit);
      this.knownHistory = history;
    }
    return this.knownHistory;
  }

  get present(): Plan {
    return this.history.at(this.revision);
  }

  /** Itself as it stands, for work that pauses while further commands may arrive. */
  frozen(): Scenario {
    const copy = new Scenario(this.identity, this.plan, this.base, this.key);
    copy.steps.push(...this.steps);
    copy.knownHistory = this.history;
    return copy;
  }

  /** `draft` holds the step's events, if it was decided here. */
  add(step: Step, draft?: Draft): void {
    if (draft) this.history.add(step.commit, draft);
    else this.knownHistory?.replay(step.commit);
    this.steps.push(step);
  }
}

export const baseAt = (plan: History, revision: number): Base => ({
  revision,
  at: plan.commits[revision - 1]?.at ?? 0,
});
