// Finds a minimal set of rules that leaves no schedule: drop any one of them, and there is one.

import { type Interval, spanOfDays, wholeDay } from "../intervals.ts";
import { minimalSubset } from "../minimal-subset.ts";
import { type Sky, skyOver } from "../sky/sky.ts";
import { CALENDAR, type Day, type DayRange, MAX_DURATION, startOfDay } from "../time.ts";
import type { Visit } from "../visit.ts";
import type { Work } from "../work.ts";
import { Budget, UNDECIDED, withinBudget } from "./budget.ts";
import { endsOf } from "./link-set.ts";
import { type Conditions, type Problem, problemOf, skyOf } from "./problem.ts";
import type { Rule, RuleKind } from "./rules.ts";
import { solve } from "./solve.ts";

export interface Conflict {
  readonly rules: readonly Rule[];
  /** False if the budget ran out first. The rules still conflict, but fewer of them might. */
  readonly minimal: boolean;
}

/** Rules whose times or angles are worked out only as far as the sky's days reach. */
const FROM_THE_SKY: readonly RuleKind[] = [
  "sun",
  "moon",
  "visibility",
  "roll",
  "starTrackers",
  "cvz",
  "phase",
  "orientFromNominal",
];
/** "Without the horizon" gives such rules this many more days on each side. The sky repeats yearly. */
const SKY_MARGIN_DAYS = 366;
const ANY_TIME: Interval = { start: -10 * MAX_DURATION, end: 10 * MAX_DURATION };

/** The planning date as one rule, which `withRules` applies to every visit that has not flown. */
export const planningDateRule = (visit: Visit, day: Day): Rule => ({
  kind: "planningDate",
  visit,
  constraints: [],
  times: [{ start: startOfDay(day), end: Infinity }],
});

/** The problem with just these rules, and just the visits that they mention. */
export function withRules({ visits, bounds }: Problem, rules: readonly Rule[]): Problem {
  const planningDate = rules.find(({ kind }) => kind === "planningDate");
  const others = rules.filter((rule) => rule !== planningDate);
  const named = new Set(
    others.flatMap(({ visit, links = [] }) => [visit.id, ...links.flatMap(endsOf)]),
  );
  return {
    visits: visits.filter(({ id }, index) => named.has(id) || index === 0),
    rules: others,
    bounds: {
      ...bounds,
      start: Math.max(bounds.start, planningDate?.times?.[0].start ?? -Infinity),
    },
  };
}

const wideSkies = new WeakMap<Sky, Sky>();

/** It is kept for as long as the horizon's sky is, since its tables take longer than most searches. */
function wideSkyOf(conditions: Conditions): Sky {
  const { observatory, horizon } = conditions;
  const sky = skyOf(conditions);
  const wide =
    wideSkies.get(sky) ??
    skyOver(observatory, {
      firstDay: Math.max(CALENDAR.firstDay, horizon.firstDay - SKY_MARGIN_DAYS),
      lastDay: Math.min(CALENDAR.lastDay, horizon.lastDay + SKY_MARGIN_DAYS),
    });
  wideSkies.set(sky, wide);
  return wide;
}

/** The same rules with the horizon taken away. */
function beyondHorizon(problem: Problem, rules: readonly Rule[], conditions: Conditions): Problem {
  const needsSky = (rule: Rule): boolean => FROM_THE_SKY.includes(rule.kind);
  if (!rules.some((rule) => needsSky(rule) || (rule.angles && !rule.times))) {
    return withRules({ ...problem, bounds: ANY_TIME }, rules);
  }
  const wide = problemOf(withRules(problem, rules).visits, conditions, wideSkyOf(conditions));
  const widened = (rule: Rule): Rule =>
    wide.rules.find(
      ({ kind, visit }) => needsSky(rule) && kind === rule.kind && visit === rule.visit,
    ) ?? rule;
  return withRules(wide, rules.map(widened));
}

/**
 * The rules that come first are dropped first. `given` rules are always in force, and are no part of the answer.
 */
function* minimise(
  problem: Problem,
  candidates: readonly Rule[],
  given: readonly Rule[],
  conditions: Conditions,
): Work<Conflict> {
  const budget = new Budget(conditions.searchBudget);
  function* conflicts(some: Problem): Work<boolean | undefined> {
    const schedule = yield* withinBudget(solve(some, budget));
    return schedule === UNDECIDED ? undefined : schedule === null;
  }
  const areEnough = (rules: readonly Rule[]): Work<boolean | undefined> =>
    conflicts(withRules(problem, [...given, ...rules]));

  // The star trackers' angles lie within the legal roll, so they could take the blame for it.
  const certain = candidates.filter(({ kind }) => kind !== "starTrackers");
  const isCertain = certain.length < candidates.length && (yield* areEnough(certain));
  const { items: rules, minimal } = yield* minimalSubset(
    isCertain ? certain : candidates,
    areEnough,
  );

  // The horizon is in force throughout, and is named only if the rest would not conflict without it.
  const alone = yield* conflicts(beyondHorizon(problem, [...given, ...rules], conditions));
  if (alone) return { rules, minimal };
  return {
    rules: [...rules, horizonRule(problem, conditions)],
    minimal: minimal && alone === false,
  };
}

const horizonRule = ({ visits }: Problem, { horizon }: Conditions): Rule => ({
  kind: "horizon",
  visit: visits[0],
  constraints: [],
  times: [spanOfDays(horizon)],
});

/** Why a problem that has no schedule has none; with a planning date, none from that day on. */
export function conflictOf(
  problem: Problem,
  conditions: Conditions,
  planningDate?: Day,
): Work<Conflict> {
  const dated =
    planningDate === undefined ? [] : [planningDateRule(problem.visits[0], planningDate)];
  return minimise(problem, [...dated, ...problem.rules], [], conditions);
}

/** Why a visit cannot start on a day on which it is not suitable. Its own rules are preferred, the Sun first. */
export function* whyNotOn(
  problem: Problem,
  conditions: Conditions,
  visit: Visit,
  day: Day,
): Work<Conflict> {
  const own = problem.rules.filter((rule) => rule.visit === visit && !rule.links);
  if (visit.execution) return { rules: own, minimal: true };
  if (day < conditions.horizon.firstDay || day > conditions.horizon.lastDay) {
    return { rules: [horizonRule(problem, conditions)], minimal: true };
  }
  const onTheDay: Rule = { kind: "between", visit, constraints: [], times: [wholeDay(day)] };
  const alone = yield* solve(withRules(problem, [onTheDay, ...own]), new Budget(Infinity));
  const others = alone ? problem.rules.filter((rule) => !own.includes(rule)) : [];
  return yield* minimise(problem, [...others, ...own.toReversed()], [onTheDay], conditions);
}

/** Whether what `whyNotOn` gave for one day is proven to rule out all of these. */
export function* rulesOut(
  { rules }: Conflict,
  problem: Problem,
  conditions: Conditions,
  visit: Visit,
  days: DayRange,
): Work<boolean> {
  const onTheDays: Rule = { kind: "between", visit, constraints: [], times: [spanOfDays(days)] };
  const others = rules.filter(({ kind }) => kind !== "horizon");
  const some =
    others.length < rules.length
      ? withRules(problem, [onTheDays, ...others])
      : beyondHorizon(problem, [onTheDays, ...others], conditions);
  return (yield* withinBudget(solve(some, new Budget(conditions.searchBudget)))) === null;
}
