import type { Millidegrees } from "../angles.ts";
import { type Intervals, intersect } from "../intervals.ts";
import type { Budget } from "../links/budget.ts";
import { propagate } from "../links/propagate.ts";
import { solveAngles } from "../links/solve-angles.ts";
import { anglesOf, restrict, restrictToAngle, type Steps, timesOf } from "../links/steps.ts";
import type { LinkSetSuitability } from "../links/suitability.ts";
import { tighten } from "../links/timing.ts";
import { needsWindow, type Placement } from "../placement.ts";
import type { Settings } from "../settings.ts";
import { type Day, startOfDay } from "../time.ts";
import type { Load } from "./load.ts";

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
}

export const USUAL_COST_OF_OVERFLOW = 4;

export const planningDateOf = (task: Task): Day => task.load.capacity.planningDate;

/** The visits that get a plan window. One on hold stays in the network, so it stays possible. */
export const windowedNodes = ({ network }: LinkSetSuitability): number[] =>
  network.nodes.flatMap(({ visit }, node) => (needsWindow(visit) ? [node] : []));

/** The visits that get an angle. */
export const orientedNodes = ({ network }: LinkSetSuitability): number[] =>
  network.nodes.flatMap(({ visit, oriented }, node) =>
    oriented && !visit.execution && !visit.withdrawn ? [node] : [],
  );

/** The domains from the planning date on, propagated; null if that leaves nothing. */
export function openDomains(
  { network, domains, proven }: LinkSetSuitability,
  planningDate: Day,
  budget: Budget,
): Steps[] | null {
  const ahead = [{ start: startOfDay(planningDate), end: Infinity }];
  const isPlanned = (node: number): boolean => network.nodes[node]?.visit.execution === null;
  const open = domains.map((steps, node) => (isPlanned(node) ? restrict(steps, ahead) : steps));
  const isStale = (node: number): boolean =>
    !proven || open[node] !== domains[node] || open[node].length === 0;
  return network.parts.every((part) => propagate(part, open, budget, part.nodes.filter(isStale)))
    ? open
    : null;
}

/** With an angle for every node, only timing is left: each node's exact times, or null if none. */
export function timesAtAngles(
  { network }: LinkSetSuitability,
  domains: readonly Steps[],
  angles: readonly Millidegrees[],
  budget: Budget,
): Intervals[] | null {
  const times = domains.map((steps, node) =>
    timesOf(steps, network.nodes[node]?.oriented ? angles[node] : undefined),
  );
  return network.parts.every((part) => tighten(part, times, budget)) ? times : null;
}

/**
 * What of each window has a whole schedule inside the other windows, at the assigned angles and
 * from the planning date on; null if nothing has. A visit with no window left may be anywhere.
 */
export function usableTimes(
  suitability: LinkSetSuitability,
  placements: readonly Placement[],
  planningDate: Day,
  budget: Budget,
): Intervals[] | null {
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
  return timesAtAngles(suitability, confined, angles, budget);
}
