// What the scheduler is given for one link set, and the times that its windows and angles leave usable.
import type { Millidegrees } from "../angles.ts";
import { type Intervals, intersect } from "../intervals.ts";
import { Budget, withinBudget } from "../links/budget.ts";
import type { Network, Node } from "../links/network.ts";
import { propagate } from "../links/propagate.ts";
import { findSchedule, type Schedule } from "../links/search.ts";
import { solveAngles } from "../links/solve-angles.ts";
import { anglesOf, restrict, restrictToAngle, type Steps, timesOf } from "../links/steps.ts";
import { isImpossible, type LinkSetSuitability } from "../links/suitability.ts";
import { tighten } from "../links/timing.ts";
import { needsWindow, type Placement } from "../placement.ts";
import type { Settings } from "../settings.ts";
import { type Day, startOfDay } from "../time.ts";
import type { Work } from "../work.ts";
import type { Extent } from "./programs.ts";
import type { Load } from "./weeks/load.ts";

/** All that the scheduler needs in order to place one link set. Arrays are indexed as its visits. */
export interface Task {
  readonly suitability: LinkSetSuitability;
  readonly settings: Settings;
  readonly priority: number;
  /** The load of everything else. It also holds the planning date. */
  readonly load: Load;
  /** How much worse an orbit that does not fit is than one that only fills a week. */
  readonly costOfOverflow: number;
  /** The placements to stay near. */
  readonly previous: readonly Placement[];
  /** Where the rest of its program lies. Absent, the link set is taken to be all of it. */
  readonly program?: Extent;
  /** Whether it is to leave the weeks' reserve free. A visit that is planned again may use it. */
  readonly sparesReserve?: boolean;
}

export const USUAL_COST_OF_OVERFLOW = 4;

/** The fields are written out, as V8 makes a new hidden class for each spread that gains one. */
export const inProgram = (task: Task, program: Extent, sparesReserve: boolean): Task => ({
  suitability: task.suitability,
  settings: task.settings,
  priority: task.priority,
  load: task.load,
  previous: task.previous,
  costOfOverflow: task.costOfOverflow,
  program,
  sparesReserve,
});

export const planningDateOf = (task: Task): Day => task.load.capacity.planningDate;

function nodesWhere({ nodes }: Network, holds: (node: Node) => boolean): number[] {
  const found: number[] = [];
  for (let i = 0; i < nodes.length; i++) if (holds(nodes[i])) found.push(i);
  return found;
}

/** The visits that get a plan window. One on hold stays in the network, so it stays possible. */
export const windowedNodes = ({ network }: LinkSetSuitability): number[] =>
  nodesWhere(network, ({ visit }) => needsWindow(visit));

/** The visits that get an angle. */
export const orientedNodes = ({ network }: LinkSetSuitability): number[] =>
  nodesWhere(network, ({ visit, oriented }) => oriented && !visit.execution && !visit.withdrawn);

/** The domains from the planning date on, propagated, and a schedule in them; null if there is none. */
export function* openSchedule(
  { network, domains, proven }: LinkSetSuitability,
  planningDate: Day,
  budget: Budget,
): Work<{ domains: Steps[]; witness: Schedule } | null> {
  const ahead = [{ start: startOfDay(planningDate), end: Infinity }];
  const isPlanned = (node: number): boolean => network.nodes[node]?.visit.execution === null;
  const open = domains.map((steps, node) => (isPlanned(node) ? restrict(steps, ahead) : steps));
  const isStale = (node: number): boolean =>
    !proven || open[node] !== domains[node] || open[node].length === 0;
  for (const part of network.parts)
    if (!(yield* propagate(part, open, budget, part.nodes.filter(isStale)))) return null;
  const witness = yield* findSchedule(network.parts, open, budget);
  return witness && { domains: open, witness };
}

/** False only if it is shown that there is no schedule from the planning date on. */
export function* mayHaveSchedule(
  suitability: LinkSetSuitability,
  planningDate: Day,
): Work<boolean> {
  if (isImpossible(suitability)) return false;
  const budget = new Budget(suitability.conditions.searchBudget);
  return (yield* withinBudget(openSchedule(suitability, planningDate, budget))) !== null;
}

/** With an angle for every node, only timing is left: each node's exact times, or null if none. */
export function* timesAtAngles(
  { network }: LinkSetSuitability,
  domains: readonly Steps[],
  angles: readonly Millidegrees[],
  budget: Budget,
): Work<Intervals[] | null> {
  const times = domains.map((steps, node) =>
    timesOf(steps, network.nodes[node]?.oriented ? angles[node] : undefined),
  );
  for (const part of network.parts) if (!(yield* tighten(part, times, budget))) return null;
  return times;
}

/**
 * What of each window has a whole schedule inside the other windows, at the assigned angles and
 * from the planning date on; null if nothing has. A visit with no window left may be anywhere.
 */
export function* usableTimes(
  suitability: LinkSetSuitability,
  placements: readonly Placement[],
  planningDate: Day,
  budget: Budget,
): Work<Intervals[] | null> {
  const { network, domains } = suitability;
  const ahead = [{ start: startOfDay(planningDate), end: Infinity }];
  const confined = domains.map((steps, node) => {
    if (network.nodes[node]?.visit.execution !== null) return steps;
    const { windows, orient } = placements[node];
    const left = needsWindow(network.nodes[node].visit) ? intersect(windows, ahead) : [];
    const inWindow = restrict(steps, left.length > 0 ? left : ahead);
    return orient !== null && network.nodes[node].oriented
      ? restrictToAngle(inWindow, orient)
      : inWindow;
  });

  const sets = confined.map(anglesOf);
  const angles: Millidegrees[] = [];
  for (const part of network.parts) {
    const solved = solveAngles(part, sets, budget);
    if (!solved) return null;
    for (const node of part.nodes) angles[node] = solved[node];
  }
  return yield* timesAtAngles(suitability, confined, angles, budget);
}
