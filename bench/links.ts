// The paper's propagators against the product, on the linked visits of the flown cycle.
import { DEGREE, hasAngle } from "../src/domain/angles.ts";
import { countDays, daysOf, type Intervals } from "../src/domain/intervals.ts";
import { Budget } from "../src/domain/links/budget.ts";
import { buildNetwork } from "../src/domain/links/network.ts";
import { problemOf } from "../src/domain/links/problem.ts";
import { propagateAll } from "../src/domain/links/propagate.ts";
import type { Rule } from "../src/domain/links/rules.ts";
import { solve } from "../src/domain/links/solve.ts";
import { timesOf } from "../src/domain/links/steps.ts";
import {
  type LinkSetSuitability,
  rollRestriction,
  suitabilityOf,
} from "../src/domain/links/suitability.ts";
import { finish } from "../src/domain/work.ts";
import { dayByDay, type Propagator, timesOnly, withRollRestriction } from "./baselines.ts";
import { plannedCycle } from "./flown-cycle.ts";
import { median, printTable, repeated, rounded, timed } from "./measure.ts";

const propagatedAlone: Propagator = (problem) => {
  const { network, domains } = finish(buildNetwork(problem));
  finish(propagateAll(network.parts, domains, new Budget(Infinity)));
  return domains.slice(0, problem.visits.length).map((steps) => timesOf(steps));
};

/** How many days of `shown` are not days of `other`. */
function daysBeyond(shown: readonly Intervals[], other: readonly Intervals[]): number[] {
  return shown.map((times, i) => {
    const known = new Set(daysOf(other[i]));
    return daysOf(times).filter((day) => !known.has(day)).length;
  });
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** For each whole degree in the roll restrictions of a link set, whether a schedule has it. */
function degreesShown(suitability: LinkSetSuitability): boolean[] {
  const { problem } = suitability;
  return problem.visits.flatMap((visit, index) => {
    const restriction = rollRestriction(suitability, index);
    const shown = Array.from({ length: 360 }, (_, i) => i * DEGREE).filter((angle) =>
      hasAngle(restriction, angle),
    );
    return shown.map((angle) => {
      const fixed: Rule = {
        kind: "fixedOrient",
        visit,
        constraints: [],
        angles: () => [angle, angle],
      };
      return (
        finish(solve({ ...problem, rules: [...problem.rules, fixed] }, new Budget(Infinity))) !==
        null
      );
    });
  });
}

export async function links(): Promise<void> {
  const plan = (await plannedCycle()).history.present;
  const problems = plan
    .linkSets()
    .filter(({ visits }) => visits.length > 1)
    .map(({ visits }) => problemOf(visits, plan.settings));
  const proven: Propagator = (problem) =>
    finish(suitabilityOf(problem, plan.settings)).times.slice(0, problem.visits.length);
  const truth = problems.flatMap(proven);

  const methods: Record<string, Propagator> = {
    "Paper 4.1": timesOnly,
    "Paper 4.4": withRollRestriction,
    "Paper 4.6, daily": dayByDay,
    "Longrange, propagation alone": propagatedAlone,
    "Longrange, proven": proven,
  };
  const rows = [];
  for (const [method, propagate] of Object.entries(methods)) {
    let shown: Intervals[] = [];
    const run = (): void => {
      shown = problems.flatMap(propagate);
    };
    const ms = median(await repeated(propagate === dayByDay ? 1 : 7, () => timed(run)));
    const falseDays = daysBeyond(shown, truth);
    rows.push({
      method,
      "false days": sum(falseDays),
      "visits with any": falseDays.filter(Boolean).length,
      "lost days": sum(daysBeyond(truth, shown)),
      ms: rounded(ms),
    });
  }
  printTable(
    `Links: ${truth.length} visits in ${problems.length} link sets, with ${sum(truth.map(countDays))} proven days`,
    rows,
  );
  console.log(
    `Proving takes ${rounded(rows[4].ms / rows[3].ms, 2)} times as long as propagating alone.`,
  );

  const searched = problems
    .map((problem) => finish(suitabilityOf(problem, plan.settings)))
    .filter(({ witnesses }) => witnesses.some(({ size }) => size > 0));
  const degrees = searched.flatMap(degreesShown);
  console.log(
    `In the ${searched.length} sets that need search, ${degrees.filter(Boolean).length} of the ${degrees.length} whole degrees in roll restrictions have a schedule.`,
  );
}
