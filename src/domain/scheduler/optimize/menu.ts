// A link set's alternatives, packed so that the search can weigh one in a fraction of a microsecond.
import { type Placement, samePlacement } from "../../placement.ts";
import type { Weights } from "../../settings.ts";
import type { Day } from "../../time.ts";
import type { Visit } from "../../visit.ts";
import type { Work } from "../../work.ts";
import { extentOf, joinExtents, NO_EXTENT } from "../programs.ts";
import { weighted } from "../score.ts";
import type { Task } from "../task.ts";
import { partsOf } from "../weeks/load.ts";
import { type Alternative, alternativeOf, alternativesOf } from "./alternatives.ts";

/** The index of where the link set is now. The other choices follow in order of time. */
export const PRESENT = 0;

export interface Menu {
  readonly visits: readonly Visit[];
  readonly placements: readonly Alternative["placements"][];
  /** For each choice: the weighted criteria that depend on nothing but its own windows. */
  readonly merit: Float32Array;
  /** Its earliness, which is apart since priority is weighed against whole programs. */
  readonly earliness: Float32Array;
  /** The days of its first and last visit. */
  readonly first: Float32Array;
  readonly last: Float32Array;
  /** How many visits it moves, and how many of those from a published window. */
  readonly moves: Uint16Array;
  readonly publishedMoves: Uint16Array;
  /**
   * Choice c adds `amounts[i]` to the tally `slots[i]`, for i from `starts[c]` up to `starts[c + 1]`.
   * Slot 2w is the load of week w, and slot 2w + 1 its closings.
   */
  readonly starts: Uint32Array;
  readonly slots: Uint16Array;
  readonly amounts: Int32Array;
}

/** The criteria that the search works out for the whole plan, or counts by itself. */
const APART = { load: 0, stability: 0, earliness: 0, completion: 0, cohesion: 0, stagger: 0 };

const meritOf = ({ scores }: Alternative, weights: Weights): number =>
  scores.reduce((sum, each) => sum + weighted(each, weights), 0);

/** So that no program is finished by giving it scraps: windows may be half as long as the best. */
function worthHaving(all: readonly Alternative[], weights: Weights): Alternative[] {
  const means = all.map((each) => meritOf(each, weights) / each.scores.length);
  const lengths = all.map(({ scores }) => Math.min(...scores.map((each) => each.windowLength)));
  const leastMean = Math.max(...means) - (weights.flexibility + weights.windowLength) / 2;
  const leastLength = Math.max(...lengths) / 2;
  return all.filter((_, i) => means[i] >= leastMean && lengths[i] >= leastLength);
}

function talliesOf(
  { load, suitability }: Task,
  choices: readonly (readonly Placement[])[],
): Pick<Menu, "starts" | "slots" | "amounts"> {
  const starts = [0];
  const slots: number[] = [];
  const amounts: number[] = [];
  for (const placements of choices) {
    for (const [node, visit] of suitability.problem.visits.entries()) {
      const shares = visit.execution ? [] : load.sharesOf(visit, placements[node]);
      if (shares.length === 0) continue;
      for (const { week, parts } of shares) {
        slots.push(2 * week);
        amounts.push(parts);
      }
      slots.push(2 * shares[shares.length - 1].week + 1);
      amounts.push(partsOf(visit));
    }
    starts.push(slots.length);
  }
  return {
    starts: Uint32Array.from(starts),
    slots: Uint16Array.from(slots),
    amounts: Int32Array.from(amounts),
  };
}

/** `isPublished` is indexed as the task's visits. */
export function* menuOf(
  task: Task,
  isPublished: readonly boolean[],
  thaw: Day,
  phase: number,
): Work<Menu> {
  const { suitability, previous, settings, load } = task;
  const { visits } = suitability.problem;
  const weights = { ...settings.weights, ...APART };
  const all = [
    yield* alternativeOf(task, previous),
    ...worthHaving(yield* alternativesOf(task, thaw, phase), weights),
  ];
  const choices = all.map((each) => each.placements());
  const extents = choices.map((placements) =>
    visits
      .map((visit, node) => extentOf(visit, placements[node], load.capacity.planningDate))
      .reduce(joinExtents, NO_EXTENT),
  );
  const moved = choices.map((placements) =>
    [...visits.keys()].filter((node) => !samePlacement(placements[node], previous[node])),
  );
  return {
    visits,
    placements: all.map((each) => each.placements),
    merit: Float32Array.from(all, (each) => meritOf(each, weights)),
    earliness: Float32Array.from(all, ({ scores }) =>
      scores.reduce((sum, each) => sum + each.earliness * settings.weights.earliness, 0),
    ),
    first: Float32Array.from(extents, ({ first }) => first),
    last: Float32Array.from(extents, ({ last }) => last),
    moves: Uint16Array.from(moved, ({ length }) => length),
    publishedMoves: Uint16Array.from(moved, (nodes) => nodes.filter((i) => isPublished[i]).length),
    ...talliesOf(task, choices),
  };
}
