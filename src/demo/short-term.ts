// A stand-in for the short-term scheduler: earliest deadline first, up to the week's capacity.
import { type Millidegrees, nearestAngle } from "../domain/angles.ts";
import type { VisitId } from "../domain/ids.ts";
import { type Intervals, intersect, overlaps, unite, wholeDay } from "../domain/intervals.ts";
import { Budget } from "../domain/links/budget.ts";
import { anglesOfNode, partOf } from "../domain/links/network.ts";
import { skyOf } from "../domain/links/problem.ts";
import { rollOf } from "../domain/links/rules.ts";
import type { LinkSetSuitability } from "../domain/links/suitability.ts";
import { tighten } from "../domain/links/timing.ts";
import type { Placement } from "../domain/placement.ts";
import type { Random } from "../domain/random.ts";
import { usableTimes } from "../domain/scheduler/task.ts";
import { PARTS_PER_ORBIT } from "../domain/scheduler/weeks/capacity.ts";
import { type Day, dayOf, endOfDay, type Instant } from "../domain/time.ts";
import { finish } from "../domain/work.ts";
import type { Plan } from "../projections/plan.ts";

export interface Flight {
  readonly visit: VisitId;
  readonly orbits: number;
  readonly start: Instant;
  /** Undefined for a visit with no target. */
  readonly orient: Millidegrees | undefined;
}

/** A link set with a window open this week. Arrays are indexed as its visits. */
interface OpenSet {
  readonly suitability: LinkSetSuitability;
  readonly placements: readonly Placement[];
  /** What the windows, the assigned angles and this week's choices leave of each visit. */
  times: Intervals[];
  /** The visits with a window that have not been booked. */
  waiting: number[];
}

const unlimited = (): Budget => new Budget(Infinity);
const deadlineOf = (times: Intervals): Instant => times[times.length - 1].end;

function openSets(plan: Plan, monday: Day, week: Intervals): OpenSet[] {
  const open = plan
    .visitIds()
    .filter((id) => week.some((days) => overlaps(plan.placement(id).windows, days)));
  return finish(plan.branches(open)).flatMap((set) => {
    const suitability = finish(plan.suitabilityOf(set));
    const placements = plan.placements(set);
    const times = finish(usableTimes(suitability, placements, monday, unlimited()));
    const waiting = placements.flatMap(({ windows }, node) => (windows.length > 0 ? [node] : []));
    return times ? [{ suitability, placements, times, waiting }] : [];
  });
}

function flightOf({ suitability, placements }: OpenSet, node: number, start: Instant): Flight {
  const member = suitability.network.nodes[node];
  const { id, details } = member.visit;
  const nominal = rollOf(member.visit, skyOf(suitability.conditions))?.nominal(dayOf(start));
  const unlinked =
    nominal === undefined ? undefined : nearestAngle(anglesOfNode(member, dayOf(start)), nominal);
  return { visit: id, orbits: details.orbits, start, orient: placements[node].orient ?? unlinked };
}

/**
 * Gives a visit a random valid start in the week, and then every partner that this leaves with no
 * later week. Null if one of those has no time to fly.
 */
function book(
  set: OpenSet,
  first: number,
  week: Intervals,
  weekEnd: Instant,
  random: Random,
): { flights: Flight[]; times: Intervals[]; waiting: number[] } | null {
  const times = [...set.times];
  const flights: Flight[] = [];
  let { waiting } = set;
  for (let node: number | undefined = first; node !== undefined; ) {
    const pieces = intersect(times[node], week);
    if (pieces.length === 0) return null;
    const piece = random.pick(pieces);
    const start = random.int(piece.start, piece.end);
    times[node] = [{ start, end: start }];
    finish(tighten(partOf(set.suitability.network, node), times, unlimited(), [node]));
    flights.push(flightOf(set, node, start));
    waiting = waiting.filter((other) => other !== node);
    node = waiting.find((other) => deadlineOf(times[other]) <= weekEnd);
  }
  return { flights, times, waiting };
}

/** The flights of the seven days from the planning date, in time order. They may overlap. */
export function scheduleWeek(plan: Plan, random: Random): Flight[] {
  const monday = plan.planningDate;
  const { capacity } = plan.load();
  const days = Array.from({ length: 7 }, (_, i) => monday + i).filter((day) => capacity.on(day));
  const week = unite(days.map(wholeDay));
  let room = days.reduce((sum, day) => sum + capacity.on(day), 0) / PARTS_PER_ORBIT;

  let queue = openSets(plan, monday, week).flatMap((set) =>
    set.waiting.map((node) => ({ set, node })),
  );
  const flights: Flight[] = [];
  while (queue.length > 0 && room > 0) {
    // Each booking can bring its partners' deadlines forward.
    queue.sort((a, b) => deadlineOf(a.set.times[a.node]) - deadlineOf(b.set.times[b.node]));
    const [{ set, node }, ...rest] = queue;
    const booked = book(set, node, week, endOfDay(monday + 6), random);
    const orbits = booked?.flights.reduce((sum, flight) => sum + flight.orbits, 0) ?? Infinity;
    if (booked && orbits <= room) {
      room -= orbits;
      flights.push(...booked.flights);
      set.times = booked.times;
      set.waiting = booked.waiting;
    }
    queue = rest.filter((each) => each.set.waiting.includes(each.node));
  }
  return flights.sort((a, b) => a.start - b.start);
}
