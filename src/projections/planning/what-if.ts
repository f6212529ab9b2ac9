// What would have been left of the last plan's windows, had a revision held only some of its facts.
import type { Millidegrees } from "../../domain/angles.ts";
import type { VisitId } from "../../domain/ids.ts";
import { fromDay, type Intervals } from "../../domain/intervals.ts";
import { branchesOf } from "../../domain/links/branches.ts";
import { Budget, UNDECIDED, type Undecided, withinBudget } from "../../domain/links/budget.ts";
import { type LinkSet, linkSetsOf } from "../../domain/links/link-set.ts";
import { restrict } from "../../domain/links/steps.ts";
import type { LinkSetSuitability } from "../../domain/links/suitability.ts";
import { needsWindow } from "../../domain/placement.ts";
import { keepable } from "../../domain/scheduler/replan/replan.ts";
import { mayHaveSchedule } from "../../domain/scheduler/task.ts";
import { Capacity } from "../../domain/scheduler/weeks/capacity.ts";
import { Load } from "../../domain/scheduler/weeks/load.ts";
import type { Settings } from "../../domain/settings.ts";
import { type Day, startOfDay } from "../../domain/time.ts";
import { isPending, type Visit } from "../../domain/visit.ts";
import type { Work } from "../../domain/work.ts";
import type { Draft } from "../draft.ts";
import type { Fact } from "./fact.ts";
import type { Facts } from "./facts.ts";
import { wishesOf } from "./wishes.ts";

/** What is left to one visit. */
export interface Remains {
  readonly times: Intervals;
  readonly canHaveWindow: boolean;
  readonly needsAngle: boolean;
  /** Its old angle, if that can stay. */
  readonly angle: Millidegrees | null;
  /** Whether no window of its link set has to give way to another. */
  readonly isInPlace: boolean;
}

const NOTHING: Remains = {
  times: [],
  canHaveWindow: false,
  needsAngle: false,
  angle: null,
  isInPlace: false,
};

/** What a trial is charged, in steps of the budget. Its own searches have budgets of their own. */
const STEPS_PER_VISIT = 5000;
const STEPS_PER_DOMAIN_STEP = 20;

/** The last plan with some of the facts in it, and what has been found there so far. */
interface Trial {
  readonly chosen: ReadonlySet<Fact>;
  readonly settings: Settings;
  readonly planningDate: Day;
  readonly sets: readonly LinkSet[];
  readonly remains: Map<VisitId, Remains | Undecided>;
}

/** For some visits that no link joins to any others, in the last plan or in the draft. */
export class WhatIf {
  private readonly draft: Draft;
  private readonly facts: Facts;
  private readonly visits: readonly Visit[];
  private readonly budget: Budget;
  private readonly trials = new Map<string, Trial>();

  constructor(draft: Draft, facts: Facts, visits: readonly Visit[]) {
    this.draft = draft;
    this.facts = facts;
    this.visits = visits;
    this.budget = new Budget(draft.settings.searchBudget);
  }

  *remainsOf(id: VisitId, chosen: readonly Fact[]): Work<Remains | Undecided> {
    // The last plan was valid, so with no fact it all stays.
    if (chosen.length === 0) {
      const { windows, orient } = this.draft.base.placement(id);
      const [canHaveWindow, needsAngle] = [windows.length > 0, orient !== null];
      return {
        times: this.compared(windows),
        canHaveWindow,
        needsAngle,
        angle: orient,
        isInPlace: true,
      };
    }
    const key = chosen
      .map((fact) => fact.key)
      .sort()
      .join("\n");
    const trial = this.trials.get(key) ?? this.trialOf(new Set(chosen));
    this.trials.set(key, trial);
    const set = trial.sets.find(({ visits }) => visits.some((visit) => visit.id === id));
    if (
      set &&
      !trial.remains.has(id) &&
      (yield* withinBudget(this.settle(trial, set))) === UNDECIDED
    )
      return UNDECIDED;
    return trial.remains.get(id) ?? NOTHING;
  }

  /** A window is not trimmed because its days have passed, so those are no loss. */
  private compared(window: Intervals): Intervals {
    return this.facts.hasTimePassed ? fromDay(window, this.draft.planningDate) : window;
  }

  private trialOf(chosen: ReadonlySet<Fact>): Trial {
    const { draft, facts } = this;
    const old = draft.base.knownSetup;
    const settings = { ...draft.settings };
    for (const fact of facts.planWide) {
      const keys = chosen.has(fact)
        ? []
        : (Object.keys(fact.changeSettings ?? {}) as (keyof Settings)[]);
      for (const key of keys) Object.assign(settings, { [key]: old.settings[key] });
    }
    const visits = this.visits.flatMap((visit) => {
      const own = facts.of(visit.id);
      if (own.every((fact) => chosen.has(fact))) return visit;
      const before = draft.base.visit(visit.id);
      if (!before) return [];
      // Taking a pin out moves nothing, so it is no fact, and holds in every trial.
      const start = before.pin && !visit.pin ? { ...before, pin: null } : before;
      return own.reduce((now, fact) => (chosen.has(fact) && fact.changeVisit?.(now)) || now, start);
    });
    const planningDate = Math.max(old.publishedFrom ?? -Infinity, settings.horizon.firstDay);
    return { chosen, settings, planningDate, sets: linkSetsOf(visits), remains: new Map() };
  }

  /** A trial keeps the old planning date, and takes the passed days from each visit that has that fact. */
  private *suitabilityIn({ chosen, settings }: Trial, set: LinkSet): Work<LinkSetSuitability> {
    this.budget.spend(STEPS_PER_VISIT * set.visits.length);
    const suitability = yield* this.draft.suitabilities.of(set, settings);
    for (const steps of suitability.domains)
      this.budget.spend(STEPS_PER_DOMAIN_STEP * steps.length);
    if (!this.facts.hasTimePassed) return suitability;
    const ahead = [{ start: startOfDay(this.draft.planningDate), end: Infinity }];
    const hasPassed = (visit?: Visit): boolean =>
      visit?.execution === null &&
      this.facts.of(visit.id).every((fact) => !fact.isPassing || chosen.has(fact));
    const domains = suitability.domains.map((steps, i) =>
      hasPassed(set.visits[i]) ? restrict(steps, ahead) : steps,
    );
    return { ...suitability, domains, proven: false };
  }

  private *mayHaveSchedule(trial: Trial, set: LinkSet): Work<boolean> {
    return yield* mayHaveSchedule(yield* this.suitabilityIn(trial, set), trial.planningDate);
  }

  private *settle(trial: Trial, set: LinkSet): Work<void> {
    if (!set.visits.some(isPending)) return;
    const { settings, planningDate, remains } = trial;
    const load = new Load(new Capacity(settings, [], planningDate));
    for (const branch of yield* branchesOf(set, (some) => this.mayHaveSchedule(trial, some))) {
      const suitability = yield* this.suitabilityIn(trial, branch);
      const { previous, insisted } = wishesOf(this.draft.base, suitability, planningDate);
      const task = { ...this.draft.taskOf(suitability, load, previous), settings };
      const kept = yield* keepable(task, insisted);
      for (const [i, visit] of branch.visits.entries()) {
        if (!kept || kept === UNDECIDED) remains.set(visit.id, kept ?? NOTHING);
        else
          remains.set(visit.id, {
            times: this.compared(kept.placements[i].windows),
            canHaveWindow: needsWindow(visit),
            needsAngle: suitability.network.nodes[i].oriented,
            angle: kept.placements[i].orient,
            isInPlace: kept.inPlace,
          });
      }
    }
  }
}
