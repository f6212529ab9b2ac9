// Assigns plan windows and angles to one link set (5.1, 5.2).

import { type Millidegrees, widthOf } from "../angles.ts";
import type { Intervals } from "../intervals.ts";
import { Budget, UNDECIDED, withinBudget } from "../links/budget.ts";
import { partOf } from "../links/network.ts";
import { propagate } from "../links/propagate.ts";
import { findSchedule, type Schedule } from "../links/search.ts";
import { anglesOf, restrictToAngle, type Steps } from "../links/steps.ts";
import type { LinkSetSuitability } from "../links/suitability.ts";
import type { Placement } from "../placement.ts";
import type { Work } from "../work.ts";
import { searchAngles } from "./angle-search.ts";
import { bestCandidate, type Candidate } from "./candidates.ts";
import { SAME_SCORE } from "./score.ts";
import { settle } from "./settle.ts";
import { orientedNodes, type Task, timesAtAngles, windowedNodes } from "./task.ts";

export interface Placed {
  readonly placements: Placement[];
  /** The winning candidate's score, and how many sets of angles were scored to find it. */
  readonly score: number;
  readonly samples: number;
}

/** The domains with one node's replaced, propagated; null if that leaves nothing. */
export function* narrowed(
  { network }: LinkSetSuitability,
  domains: readonly Steps[],
  node: number,
  steps: Steps,
  budget: Budget,
): Work<Steps[] | null> {
  const next = domains.with(node, steps);

  return (yield* propagate(partOf(network, node), next, budget, [node])) ? next : null;
}

export function placementsOf(
  suitability: LinkSetSuitability,
  times: readonly Intervals[],
  angles: readonly (Millidegrees | null)[],
): Placement[] {
  const [windowed, oriented] = [
    new Set(windowedNodes(suitability)),
    new Set(orientedNodes(suitability)),
  ];
  return suitability.network.nodes.map((_, node) => ({
    windows: windowed.has(node) ? times[node] : [],
    orient: oriented.has(node) ? angles[node] : null,
  }));
}

/**
 * Places a link set within propagated domains, of which `witness` is one schedule.
 *
 * The paper tries every combination of angles. Here each visit is searched in turn, most
 * constrained first, while those still to come take the angles of some witness.
 */
export function* place(
  task: Task,
  open: readonly Steps[],
  witness: Schedule,
  kept: ReadonlySet<number> = new Set(),
): Work<Placed> {
  const { suitability, settings } = task;
  const budget = new Budget(settings.searchBudget);
  const found: { best?: Candidate; samples: number } = { samples: 0 };
  function* scoreAt(domains: readonly Steps[], { angles }: Schedule): Work<number> {
    const times = yield* timesAtAngles(suitability, domains, angles, budget);
    if (!times) return -Infinity;
    const candidate = yield* bestCandidate(task, { times, angles, kept }, budget);
    found.samples++;
    if (!found.best || candidate.score > found.best.score + SAME_SCORE) found.best = candidate;
    return candidate.score;
  }

  function* search(): Work<void> {
    yield* scoreAt(open, witness);
    const freedom = new Map(
      orientedNodes(suitability).map((node) => [node, widthOf(anglesOf(open[node]))]),
    );
    let domains = open;
    for (const [node] of [...freedom].sort((a, b) => a[1] - b[1])) {
      const at = (angle: Millidegrees): Work<Steps[] | null> =>
        narrowed(suitability, domains, node, restrictToAngle(domains[node], angle), budget);
      const restriction = anglesOf(domains[node]);
      if (restriction.length === 2 && widthOf(restriction) === 0) continue;
      yield* searchAngles(restriction, settings.angleSearch, function* (angle) {
        const trial = yield* at(angle);
        const schedule = trial && (yield* findSchedule(suitability.network.parts, trial, budget));
        return schedule ? yield* scoreAt(trial, schedule) : -Infinity;
      });
      domains = (yield* at((found.best ?? witness).angles[node])) ?? domains;
    }
  }
  yield* withinBudget(search());

  const { best, samples } = found;
  const times =
    best && (yield* withinBudget(settle(task, best, new Budget(settings.searchBudget))));
  if (best && times && times !== UNDECIDED) {
    return {
      placements: placementsOf(suitability, times, best.angles),
      score: best.score,
      samples,
    };
  }
  // Out of steps. The witness itself is a valid plan, though a rigid one.
  const instants = witness.starts.map((start) => [{ start, end: start }]);
  return {
    placements: placementsOf(suitability, instants, witness.angles),
    score: -Infinity,
    samples,
  };
}
