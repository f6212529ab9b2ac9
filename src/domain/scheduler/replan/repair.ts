// The stochastic repair of 5.1: relieves overfull weeks by moving as few visits as it can.
import { type Placement, samePlacement } from "../../placement.ts";
import type { Random } from "../../random.ts";
import type { Visit } from "../../visit.ts";
import type { Work } from "../../work.ts";
import { PARTS_PER_ORBIT } from "../weeks/capacity.ts";
import type { Load, WeekLoad } from "../weeks/load.ts";

/** A link set that repair may move. */
export interface Movable {
  readonly visits: readonly Visit[];
  /** Where it is now. Repair updates this. */
  placements: readonly Placement[];
  /** Its best placements, given the load of everything else. */
  relocate(load: Load): Work<readonly Placement[] | null>;
}

/** What repair saw when it moved a link set. It may have done so more than once. */
export interface Relocation {
  /** The overfull weeks that it first left, as they stood just before. */
  readonly weeks: readonly WeekLoad[];
  /** The load of everything else, at its first move and at its last. */
  readonly loadOnLeaving: Load;
  readonly loadOnArriving: Load;
}

/** How many link sets of an overfull week compete for each move. */
const RIVALS = 6;
/** A week is given up after this many rounds in which no move helped. */
const PATIENCE = 6;
/** A move must end this much overload, or all of its week's: a moved window has a cost too. */
const LEAST_GAIN = 0.02 * PARTS_PER_ORBIT;
/** Bounds the work however much overload there is. */
const TRIALS_PER_LINK_SET = 4;
const LEAST_TRIALS = 200;

interface Trial {
  readonly movable: Movable;
  readonly placements: readonly Placement[];
  readonly gainPerVisit: number;
}

class Repair {
  readonly relieved = new Map<Movable, Relocation>();
  private readonly load: Load;
  /** For each week, the link sets in it and their share of it. */
  private readonly occupants: Map<Movable, number>[];

  constructor(load: Load) {
    this.load = load;
    this.occupants = Array.from(load.ahead, () => new Map());
  }

  enter(movable: Movable): void {
    for (const [i, visit] of movable.visits.entries()) {
      if (visit.execution) continue;
      for (const { week, parts } of this.load.sharesOf(visit, movable.placements[i])) {
        this.occupants[week].set(movable, (this.occupants[week].get(movable) ?? 0) + parts);
      }
    }
  }

  /** Some link sets of a week, drawn so as to favour much load in few visits. */
  rivalsIn(week: number, passedOver: ReadonlySet<Movable>, random: Random): Movable[] {
    const pool = [...this.occupants[week]].filter(([movable]) => !passedOver.has(movable));
    return pool
      .map(([movable, parts]) => ({
        movable,
        key: (parts / movable.visits.length ** 2) * random.next(),
      }))
      .sort((a, b) => b.key - a.key)
      .slice(0, RIVALS)
      .map(({ movable }) => movable);
  }

  *tryMoving(movable: Movable, week: number): Work<Trial | null> {
    const { visits } = movable;
    const load = this.load.copy();
    load.addAll(visits, movable.placements, -1);
    const placements = yield* movable.relocate(load);
    if (!placements) return null;
    load.addAll(visits, placements);

    const gain = this.load.overload - load.overload;
    const relief = this.load.overloadOf(week) - load.overloadOf(week);
    if (relief <= 0 || gain < Math.min(LEAST_GAIN, this.load.overloadOf(week))) return null;
    // Moving a link set a second time disturbs nobody new.
    const changed = placements.filter(
      (placement, i) => !samePlacement(placement, movable.placements[i]),
    );
    return {
      movable,
      placements,
      gainPerVisit: gain / (this.relieved.has(movable) ? 0.5 : changed.length),
    };
  }

  apply({ movable, placements }: Trial): void {
    const { load } = this;
    const left = this.occupants.flatMap((sets, week) => (sets.delete(movable) ? [week] : []));
    const weeks = left.filter((week) => load.overloadOf(week) > 0).map((week) => load.week(week));
    load.addAll(movable.visits, movable.placements, -1);
    const rest = load.copy();
    this.relieved.set(movable, {
      weeks,
      loadOnLeaving: rest,
      ...this.relieved.get(movable),
      loadOnArriving: rest,
    });
    load.addAll(movable.visits, placements);
    movable.placements = placements;
    this.enter(movable);
  }
}

/** Moves link sets, and updates the load to match. Returns those that moved. */
export function* repair(
  load: Load,
  movables: readonly Movable[],
  random: Random,
): Work<Map<Movable, Relocation>> {
  const state = new Repair(load);
  for (const movable of movables) {
    state.enter(movable);
    yield;
  }
  const failures = Array.from(load.ahead, () => 0);
  const passedOver = failures.map(() => new Set<Movable>());

  for (let trials = LEAST_TRIALS + TRIALS_PER_LINK_SET * movables.length; trials > 0; ) {
    const week = random.weighted(
      failures.map((count, each) => (count < PATIENCE ? load.overloadOf(each) : 0)),
    );
    if (week === undefined) break;
    let best: Trial | null = null;
    for (const rival of state.rivalsIn(week, passedOver[week], random)) {
      const trial = yield* state.tryMoving(rival, week);
      if (!trial) passedOver[week].add(rival);
      else if (!best || trial.gainPerVisit > best.gainPerVisit) best = trial;
      trials--;
      yield;
    }
    if (best) state.apply(best);
    failures[week] = best ? 0 : failures[week] + 1;
  }
  return state.relieved;
}
