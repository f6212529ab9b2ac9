// The whole method for one link set: build the network, propagate, then prove each day (4).
import {
  type AngleSet,
  arc,
  type Millidegrees,
  middleAngle,
  NO_ANGLES,
  nearestAngle,
} from "../angles.ts";
import { type Intervals, overlaps, sameIntervals, wholeDay } from "../intervals.ts";
import { type Day, dayOf, type Instant } from "../time.ts";
import { type ValuedInterval, type Visit, withValues } from "../visit.ts";
import type { Work } from "../work.ts";
import { Budget, UNDECIDED, withinBudget } from "./budget.ts";
import { anglesOfNode, buildNetwork, dailyAnglesOf, type Network } from "./network.ts";
import { type Conditions, type Problem, problemOf } from "./problem.ts";
import { propagateAll } from "./propagate.ts";
import { prove, type Witnesses } from "./prove.ts";
import { combine, type Schedule, searchPart } from "./search.ts";
import { isContradictory } from "./solve.ts";
import { anglesOf, dailySteps, restrict, type Steps, timesOf } from "./steps.ts";

/** When, and at what angles, each visit of a link set can be scheduled. */
export interface LinkSetSuitability {
  readonly conditions: Conditions;
  readonly problem: Problem;
  readonly network: Network;
  /** Never less than what is feasible. All are empty if there is no schedule. */
  readonly domains: readonly Steps[];
  /** The times of each domain. */
  readonly times: readonly Intervals[];
  /** Whether every day left is known to have a schedule. */
  readonly proven: boolean;
  readonly witnesses: Witnesses;
}

/** Narrows the domains in place to what has a schedule, and says whether anything has. */
function* narrow(
  network: Network,
  domains: Steps[],
  witnesses: Witnesses,
  budget: Budget,
): Work<boolean> {
  yield;
  if (isContradictory(network, budget)) return false;
  if (!(yield* propagateAll(network.parts, domains, budget))) return false;
  for (const part of network.parts)
    if (!(yield* prove(part, network.nodes.length, domains, witnesses, budget))) return false;
  return true;
}

export function* suitabilityOf(problem: Problem, conditions: Conditions): Work<LinkSetSuitability> {
  const { network, domains } = yield* buildNetwork(problem);
  const witnesses: Witnesses = network.parts.some(({ core }) => core)
    ? domains.map(() => new Map())
    : [];
  const budget = new Budget(conditions.searchBudget);
  const possible = yield* withinBudget(narrow(network, domains, witnesses, budget));
  const proven = possible !== UNDECIDED;
  if (possible === false) domains.fill([]);
  const times = domains.map((steps, i) => {
    // Most visits lose nothing to angles or links, and need no second copy of their times.
    const own = network.nodes.at(i)?.times;
    return own && sameIntervals(steps, own) ? own : timesOf(steps);
  });
  return { conditions, problem, network, domains, times, proven, witnesses };
}

export const suitabilityOfVisits = (
  visits: readonly Visit[],
  conditions: Conditions,
): Work<LinkSetSuitability> => suitabilityOf(problemOf(visits, conditions), conditions);

/** The fields are written out, so that it has the same shape for the engine as any other. */
export const withDomains = (
  { conditions, problem, network, times, proven, witnesses }: LinkSetSuitability,
  domains: readonly Steps[],
): LinkSetSuitability => ({ conditions, problem, network, domains, times, proven, witnesses });

export const isImpossible = ({ times }: LinkSetSuitability): boolean => times[0].length === 0;

/** A visit's suitability as a step function (3.2). A flown visit has its start, come what may. */
export function valuedSuitability(
  { network, times }: LinkSetSuitability,
  index: number,
): ValuedInterval[] {
  const { execution, details, withdrawn } = network.nodes[index].visit;
  if (execution) return [{ start: execution.start, end: execution.start, value: 1 }];
  return withdrawn ? [] : withValues(times[index], details.windows);
}

/**
 * The total roll restriction (4.4). It is exact unless orient links lie on cycles. There it is what
 * propagation leaves on the proven days, which holds every feasible angle and maybe a few more.
 */
export function rollRestriction(
  { network, domains, times }: LinkSetSuitability,
  index: number,
): AngleSet {
  const node = network.nodes[index];
  const flown = node.visit.execution?.orient;
  if (flown !== undefined) return arc(flown, flown);
  if (node.visit.withdrawn) return NO_ANGLES;
  if (node.oriented) return anglesOf(domains[index]);
  return anglesOf(dailySteps(times[index], dailyAnglesOf(node)));
}

export interface ScheduledVisit {
  readonly visit: Visit;
  readonly start: Instant;
  /** Null for a flown visit whose angle is unknown and matters to no link. */
  readonly orient: Millidegrees | null;
}

function* knownOrFound(
  known: Schedule | undefined,
  search: Work<Schedule | null>,
): Work<Schedule | null> {
  return known ?? (yield* search);
}

/** A whole schedule that starts a visit on a day, or null if none is known. */
export function* witnessOn(
  { conditions, network, domains, times, proven, witnesses }: LinkSetSuitability,
  index: number,
  day: Day,
): Work<ScheduledVisit[] | null> {
  if (network.nodes[index].visit.withdrawn || !overlaps(times[index], wholeDay(day))) return null;
  const budget = new Budget(conditions.searchBudget);
  const pinned = domains.with(index, restrict(domains[index], [wholeDay(day)]));
  const schedule = yield* withinBudget(
    combine(network.parts, (part) => {
      const holdsVisit = part.nodes.includes(index);
      const [anyKnown] = witnesses[part.nodes[0]]?.values() ?? [];
      const known = holdsVisit ? witnesses[index]?.get(day) : anyKnown;
      const changed = proven ? part.nodes.filter((node) => node === index) : part.nodes;
      return knownOrFound(known, searchPart(part, pinned, budget, changed));
    }),
  );
  if (!schedule || schedule === UNDECIDED) return null;

  return network.nodes.map((node, i) => {
    const { visit, oriented } = node;
    const start = schedule.starts[i];
    if (visit.execution?.orient !== undefined)
      return { visit, start, orient: visit.execution.orient };
    if (oriented) return { visit, start, orient: schedule.angles[i] };
    if (visit.execution) return { visit, start, orient: null };
    const allowed = anglesOfNode(node, dayOf(start));
    const nominal = node.nominal?.(dayOf(start)) ?? middleAngle(allowed);
    return { visit, start, orient: nearestAngle(allowed, nominal) };
  });
}
