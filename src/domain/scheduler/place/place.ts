// Assigns plan windows and angles to one link set (5.1, 5.2).

import { type Millidegrees, widthOf } from "../../angles.ts";
import { type Intervals, intersect, spanOfDays } from "../../intervals.ts";
import { Budget, UNDECIDED, withinBudget } from "../../links/budget.ts";
import { partOf } from "../../links/network.ts";
import { propagate } from "../../links/propagate.ts";
import { findSchedule, type Schedule } from "../../links/search.ts";
import { anglesOf, restrictToAngle, type Steps } from "../../links/steps.ts";
import type { LinkSetSuitability } from "../../links/suitability.ts";
import type { Placement } from "../../placement.ts";
import type { Work } from "../../work.ts";
import { SAME_SCORE } from "../score.ts";
import { orientedNodes, type Task, timesAtAngles, windowedNodes } from "../task.ts";
import { searchAngles } from "./angle-search.ts";
import { bestCandidate, type Candidate } from "./candidates.ts";
import { DayTables } from "./day-table.ts";
import { settle } from "./settle.ts";
import { searchStarts } from "./start-search.ts";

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
 * The paper tries every combination of angles. Here each visit is searched in turn, most
 * constrained first, while those still to come take the angles of some witness.
 */
class CandidateSearch {
  best: Candidate | undefined;
  samples = 0;
  private readonly tables: DayTables;
  private readonly kept: ReadonlySet<number>;
  private readonly budget: Budget;
  /** With the angles that have been chosen so far. */
  private domains: readonly Steps[];

  constructor(tables: DayTables, open: readonly Steps[], kept: ReadonlySet<number>) {
    this.tables = tables;
    this.kept = kept;
    this.budget = new Budget(tables.task.settings.searchBudget);
    this.domains = open;
  }

  *run(witness: Schedule): Work<void> {
    const { suitability, settings } = this.tables.task;
    yield* this.score(this.domains, witness);
    const byFreedom = orientedNodes(suitability)
      .map((node) => ({ node, freedom: widthOf(anglesOf(this.domains[node])) }))
      .sort((a, b) => a.freedom - b.freedom);
    for (const { node } of byFreedom) {
      const restriction = anglesOf(this.domains[node]);
      if (restriction.length === 2 && widthOf(restriction) === 0) continue;
      yield* searchAngles(restriction, settings.angleSearch, (angle) => this.scoreAt(node, angle));
      const angle = (this.best?.timing ?? witness).angles[node];
      this.domains = (yield* this.domainsAt(node, angle)) ?? this.domains;
    }
  }

  private domainsAt(node: number, angle: Millidegrees): Work<Steps[] | null> {
    const { tables, domains, budget } = this;
    const steps = restrictToAngle(domains[node], angle);
    return narrowed(tables.task.suitability, domains, node, steps, budget);
  }

  private *scoreAt(node: number, angle: Millidegrees): Work<number> {
    const { parts } = this.tables.task.suitability.network;
    const domains = yield* this.domainsAt(node, angle);
    const schedule = domains && (yield* findSchedule(parts, domains, this.budget));
    return schedule ? yield* this.score(domains, schedule) : -Infinity;
  }

  private *score(domains: readonly Steps[], { angles }: Schedule): Work<number> {
    const { tables, kept, budget } = this;
    const times = yield* timesAtAngles(tables.task.suitability, domains, angles, budget);
    if (!times) return -Infinity;
    const candidate = yield* bestCandidate(tables, { times, angles, kept }, budget);
    this.samples++;
    if (!this.best || candidate.score > this.best.score + SAME_SCORE) this.best = candidate;
    return candidate.score;
  }
}

/** What `place` gives a visit with no link and no angle, by a shorter way. Most visits are such. */
export function* placeAlone(task: Task, times: Intervals): Work<Placement> {
  const search = yield* searchStarts(
    new DayTables(task).of(0, times, null),
    null,
    [],
    task.settings,
  );
  return { windows: intersect(times, [spanOfDays(search.days)]), orient: null };
}

/** Places a link set within propagated domains, of which `witness` is one schedule. */
export function* place(
  task: Task,
  open: readonly Steps[],
  witness: Schedule,
  kept: ReadonlySet<number> = new Set(),
): Work<Placed> {
  const { suitability, settings } = task;
  const tables = new DayTables(task);
  const search = new CandidateSearch(tables, open, kept);
  yield* withinBudget(search.run(witness));

  const { best, samples } = search;
  const times =
    best && (yield* withinBudget(settle(tables, best, new Budget(settings.searchBudget))));
  if (best && times && times !== UNDECIDED) {
    return {
      placements: placementsOf(suitability, times, best.timing.angles),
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
