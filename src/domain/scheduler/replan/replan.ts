// Stability: after a change, a link set keeps as much of its plan as is still valid.
import { hasAngle } from "../../angles.ts";
import {
  countDays,
  daysSpanned,
  fromDay,
  type Intervals,
  intersect,
  sameIntervals,
  spanOfDays,
  subtract,
  unite,
} from "../../intervals.ts";
import { Budget, UNDECIDED, type Undecided, withinBudget } from "../../links/budget.ts";
import { anglesOf, timesOf } from "../../links/steps.ts";
import { isImpossible } from "../../links/suitability.ts";
import { needsWindow, type Placement, UNPLACED } from "../../placement.ts";
import type { Work } from "../../work.ts";
import { PartialPlacement } from "../place/partial-placement.ts";
import { placeAlone, placementsOf } from "../place/place.ts";
import { orientedNodes, planningDateOf, type Task, usableTimes, windowedNodes } from "../task.ts";

export interface Options {
  /** Visits whose `previous` window has just been asked for. Their partners make way for it. */
  readonly insisted?: ReadonlySet<number>;
  /** Nothing has changed but the planning date, so a short remainder is no reason to move. */
  readonly onlyTimePassed?: boolean;
}

/** What is left of a visit's previous window, cut to the longest span that a window may have. */
function wantedWindow(task: Task, node: number): Intervals {
  const left = fromDay(task.previous[node].windows, planningDateOf(task));
  const [first] = intersect(left, task.suitability.times[node]);
  if (!first) return [];
  const { firstDay } = daysSpanned([first]);
  return intersect(left, [
    spanOfDays({ firstDay, lastDay: firstDay + task.settings.windowDays - 1 }),
  ]);
}

/** Every window narrowed to its usable part, at the angles that it had; null if that will not do. */
function* narrowInPlace(task: Task, wanted: readonly Intervals[]): Work<Placement[] | null> {
  const { suitability, previous, settings } = task;
  if (windowedNodes(suitability).some((node) => wanted[node].length === 0)) return null;
  if (orientedNodes(suitability).some((node) => previous[node].orient === null)) return null;
  const held = previous.map(({ orient }, node) => ({ windows: wanted[node], orient }));
  const budget = new Budget(settings.searchBudget);
  const times = yield* withinBudget(usableTimes(suitability, held, planningDateOf(task), budget));
  return times && times !== UNDECIDED
    ? placementsOf(
        suitability,
        times,
        held.map(({ orient }) => orient),
      )
    : null;
}

/** Holds pins first, then windows, soonest first, and then their angles. */
function* holdWhatCanStay(
  task: Task,
  partial: PartialPlacement,
  wanted: readonly Intervals[],
  insisted: ReadonlySet<number>,
  freed: readonly number[],
): Work<void> {
  const { suitability, previous, settings } = task;
  const { visits } = suitability.problem;
  const windowed = windowedNodes(suitability);
  for (const node of [...windowed.filter((each) => !insisted.has(each)), ...insisted]) {
    const { pin } = visits[node];
    if (pin) yield* partial.confine(node, [spanOfDays(pin)]);
  }
  for (const node of insisted) yield* partial.keepWindow(node, wanted[node]);
  for (const node of partial.kept) partial.protect(node, Infinity);
  for (const node of freed) partial.protect(node, settings.minWindowDays);

  const keepable = windowed.filter((node) => wanted[node].length > 0 && !freed.includes(node));
  for (const node of keepable.sort((a, b) => wanted[a][0].start - wanted[b][0].start)) {
    yield* partial.keepWindow(node, wanted[node]);
  }
  for (const node of orientedNodes(suitability)) {
    const { orient } = previous[node];
    const staysPut = partial.kept.has(node) || !needsWindow(visits[node]);
    if (orient !== null && staysPut) yield* partial.keepAngle(node, orient);
  }
}

/** Keeps what it can, except the `freed` windows, and places the rest anew. */
function* holdAndPlace(
  task: Task,
  wanted: readonly Intervals[],
  insisted: ReadonlySet<number>,
  freed: readonly number[],
): Work<Placement[] | null | Undecided> {
  const partial = yield* PartialPlacement.open(task);
  if (!partial || partial === UNDECIDED) return partial;
  yield* withinBudget(holdWhatCanStay(task, partial, wanted, insisted, freed));
  return (yield* partial.place()).placements;
}

/** The visits that have lost most of their window, and are left with too little of it. */
function starved(task: Task, placements: readonly Placement[]): number[] {
  return windowedNodes(task.suitability).filter((node) => {
    const had = fromDay(task.previous[node].windows, planningDateOf(task));
    const { windows } = placements[node];
    const days = countDays(windows);
    const isRemnant = subtract(windows, had).length === 0 && 2 * days < countDays(had);
    return isRemnant && days < task.settings.minWindowDays;
  });
}

/** A window that still opens when it did keeps its days that have passed, as far as they were suitable. */
function withPastDays(task: Task, node: number, placement: Placement): Placement {
  const before = task.previous[node].windows;
  if (placement.windows.length === 0 || subtract(placement.windows, before).length > 0)
    return placement;
  const { lastDay } = daysSpanned(placement.windows);
  const past = spanOfDays({
    firstDay: lastDay - task.settings.windowDays + 1,
    lastDay: planningDateOf(task) - 1,
  });
  const [opening] = fromDay(before, planningDateOf(task));
  if (opening.start < placement.windows[0].start) return placement;
  const kept = intersect(intersect(before, [past]), task.suitability.times[node]);
  return { ...placement, windows: unite([...kept, ...placement.windows]) };
}

/** What a link set can keep of its plan, before anything is placed anew. */
export interface Keepable {
  /** What is left of each window, and the old angle where that can stay. */
  readonly placements: readonly Placement[];
  /** Whether the windows could all be narrowed in place, and none had to give way to another. */
  readonly inPlace: boolean;
}

/**
 * The first half of `replan`. It asks no criterion and no load, so the audit can rest on it whatever
 * the scheduler comes to prefer. Null if there is no schedule from the planning date on.
 */
export function* keepable(
  task: Task,
  insisted: ReadonlySet<number>,
): Work<Keepable | null | Undecided> {
  if (isImpossible(task.suitability)) return null;
  const wanted = task.previous.map((_, node) => wantedWindow(task, node));
  const inPlace = insisted.size === 0 ? yield* narrowInPlace(task, wanted) : null;
  let placements = inPlace;
  if (!placements) {
    const partial = yield* PartialPlacement.open(task);
    if (!partial || partial === UNDECIDED) return partial;
    const held = yield* withinBudget(holdWhatCanStay(task, partial, wanted, insisted, []));
    if (held === UNDECIDED) return held;
    const times = wanted.map((_, node) =>
      partial.kept.has(node) ? timesOf(partial.leftOf(node)) : [],
    );
    const angles = task.previous.map(({ orient }, node) =>
      orient !== null && hasAngle(anglesOf(partial.leftOf(node)), orient) ? orient : null,
    );
    placements = placementsOf(task.suitability, times, angles);
  }
  return {
    placements: placements.map((placement, node) => withPastDays(task, node, placement)),
    inPlace: inPlace !== null,
  };
}

/** The times left to a visit that has no link, angle, pin or window. Empty for any other task. */
function timesIfAloneAndNew(task: Task): Intervals {
  const { network, times } = task.suitability;
  const { visit, oriented } = network.nodes[0];
  const isPlain = network.nodes.length === 1 && !oriented && needsWindow(visit) && !visit.pin;
  const isNew = task.previous[0].windows.length === 0;
  return isPlain && isNew ? fromDay(times[0], planningDateOf(task)) : [];
}

export function* replan(
  task: Task,
  { insisted = new Set(), onlyTimePassed }: Options = {},
): Work<Placement[]> {
  const { visits } = task.suitability.problem;
  if (isImpossible(task.suitability)) return visits.map(() => UNPLACED);
  const alone = timesIfAloneAndNew(task);
  if (alone.length > 0) return [yield* placeAlone(task, alone)];

  const wanted = visits.map((_, node) => wantedWindow(task, node));
  const inPlace = insisted.size === 0 ? yield* narrowInPlace(task, wanted) : null;
  const outcome = inPlace ?? (yield* holdAndPlace(task, wanted, insisted, []));
  if (!outcome) return visits.map(() => UNPLACED);
  if (outcome === UNDECIDED) {
    return visits.map((visit) =>
      needsWindow(visit) ? { ...UNPLACED, undecided: true } : UNPLACED,
    );
  }

  let placements = outcome;
  const needy = onlyTimePassed ? [] : starved(task, outcome).filter((node) => !insisted.has(node));
  const roomier = needy.length > 0 ? yield* holdAndPlace(task, wanted, insisted, needy) : null;
  if (roomier && roomier !== UNDECIDED) {
    const affected = windowedNodes(task.suitability).filter(
      (node) =>
        needy.includes(node) || !sameIntervals(roomier[node].windows, outcome[node].windows),
    );
    const shortest = (of: Placement[]): number =>
      Math.min(...affected.map((node) => countDays(of[node].windows)));
    if (shortest(roomier) > shortest(outcome)) placements = roomier;
  }
  return placements.map((placement, node) => withPastDays(task, node, placement));
}
