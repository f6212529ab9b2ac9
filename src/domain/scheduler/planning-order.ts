// The order in which link sets choose their windows (5.1). The first to choose get the best.
import { type ProposalId, proposalOf } from "../ids.ts";
import type { LinkSet } from "../links/link-set.ts";
import type { Settings } from "../settings.ts";
import { type DayRange, dayCount } from "../time.ts";

export interface Waiting {
  readonly set: LinkSet;
  /** Whether any of it has a window to keep. */
  readonly isPlaced: boolean;
  readonly priority: number;
  /** The suitable days of the visit that has fewest. */
  readonly days: number;
}

/** A link set that can use under half a year, and under a third of the horizon, cannot wait its turn. */
const fewDaysIn = (horizon: DayRange): number => Math.min(182, dayCount(horizon) / 3);

/**
 * What is staying put goes first, then high priorities, and then what has little choice. The rest
 * goes program by program, the smallest first, as that finishes most programs soonest. Within each
 * group the most constrained goes first.
 */
export function inPlanningOrder(queue: readonly Waiting[], settings: Settings): Waiting[] {
  const { weights, horizon } = settings;
  const orbits = new Map<ProposalId, number>();
  for (const { set } of queue) {
    const asked = set.visits.reduce((sum, { details }) => sum + details.orbits, 0);
    orbits.set(proposalOf(set.id), (orbits.get(proposalOf(set.id)) ?? 0) + asked);
  }
  const bySize = [...orbits].sort((a, b) => a[1] - b[1]);
  const turns = new Map(bySize.map(([program], turn) => [program, turn]));
  const turnOf = ({ set, days }: Waiting): number =>
    (weights.completion || weights.cohesion) && days > fewDaysIn(horizon)
      ? (turns.get(proposalOf(set.id)) ?? 0)
      : -1;

  return queue
    .map((each) => ({ each, turn: turnOf(each), freedom: each.days / each.set.visits.length }))
    .sort(
      (a, b) =>
        Number(b.each.isPlaced) - Number(a.each.isPlaced) ||
        b.each.priority - a.each.priority ||
        a.turn - b.turn ||
        a.freedom - b.freedom,
    )
    .map(({ each }) => each);
}
