import { Random } from "../domain/random.ts";
import { skyOver } from "../domain/sky/sky.ts";
import { DAY, type DayRange, dayCount, isoDay } from "../domain/time.ts";
import { drawProposal } from "./draw-proposal.ts";
import { HUBBLE } from "./hubble/community.ts";
import type { FileProposal, PlanFile } from "./plan-file.ts";
import type { Community, ProgramKind } from "./program-kind.ts";

const FIRST_MONDAY = Date.UTC(2027, 0, 4) / 1000 / DAY;
/** The 52 whole weeks of 2027. */
export const CYCLE_YEAR: DayRange = { firstDay: FIRST_MONDAY, lastDay: FIRST_MONDAY + 363 };

const FIRST_PROPOSAL = 90_001;

export interface CycleOptions {
  readonly community?: Community;
  readonly seed?: number;
  readonly visits?: number;
  /** At least two months. */
  readonly horizon?: DayRange;
  /** Orbits asked for, as a share of capacity. The capacity is set to match. */
  readonly subscription?: number;
  /** Proposals to open the cycle with. All their visits count as linked. */
  readonly opening?: readonly Omit<FileProposal, "id">[];
}

/** A made-up observing cycle as a plan file. Every link set that it draws has a schedule. */
export function generateCycle({
  community = HUBBLE,
  seed = 1,
  visits = community.visitsInCycle,
  horizon = CYCLE_YEAR,
  subscription = 0.89,
  opening = [],
}: CycleOptions = {}): PlanFile {
  const random = new Random(seed);
  const sky = skyOver(community.observatory, horizon);
  const drawn: { proposal: Omit<FileProposal, "id">; place: number }[] = [];
  let count = opening.flatMap((proposal) => proposal.visits).length;

  /** Draws until there are `total` visits, and never beyond `most`. */
  function fillTo(total: number, most: number, kinds: readonly ProgramKind[]): void {
    const weights = kinds.map(({ weight }) => weight);
    // One of each kind comes first, so that a small cycle is varied too.
    for (let turn = 0; count < total; turn++) {
      const kind = kinds[turn] ?? kinds[random.weighted(weights) ?? 0];
      const proposal = drawProposal(random, sky, community, kind, most - count);
      if (proposal.visits.length > 0) drawn.push({ proposal, place: random.next() });
      count += proposal.visits.length;
    }
  }
  const linked = Math.round(visits * community.linkedShare);
  // One short will do, as no link set has a single visit.
  fillTo(linked - 1, linked, community.linkedKinds);
  fillTo(visits, visits, community.singleKinds);

  const shuffled = drawn.sort((a, b) => a.place - b.place).map(({ proposal }) => proposal);
  const proposals = [...opening, ...shuffled].map((proposal, index) => ({
    id: String(FIRST_PROPOSAL + index),
    ...proposal,
  }));
  const orbits = proposals.flatMap((each) => each.visits).reduce((sum, v) => sum + v.orbits, 0);
  return {
    horizon: { firstDay: isoDay(horizon.firstDay), lastDay: isoDay(horizon.lastDay) },
    observatory: community.observatory.preset,
    orbitsPerDay: Number((orbits / subscription / dayCount(horizon)).toFixed(2)),
    proposals,
  };
}
