// The places that the optimizer may give a link set. Each is exact, so any choice among them is usable.
import { daysSpanned, fromDay, intersect, spanOfDays } from "../../intervals.ts";
import { type Placement, samePlacement } from "../../placement.ts";
import type { Day } from "../../time.ts";
import type { Work } from "../../work.ts";
import { scoresOf } from "../assess.ts";
import { DayTables, indexFrom } from "../place/day-table.ts";
import { inTimeOrder } from "../place/flexibility.ts";
import { mayMove, relocate } from "../replan/relocate.ts";
import { type Scores, scoresOfSpan } from "../score.ts";
import { inProgram, type Task, windowedNodes } from "../task.ts";

export interface Alternative {
  /** One for each visit that has a window. */
  readonly scores: readonly Scores[];
  /** Made when asked for, as a cycle has over a hundred thousand alternatives. */
  placements(): readonly Placement[];
}

/** A lone visit's alternatives lie a week apart, unless that would make more than this many. */
const MOST_FOR_ONE_VISIT = 128;
/** Those of a link set are costly: this many for two visits, and fewer in proportion for more. */
const MOST_FOR_TWO_VISITS = 64;
const FEWEST = 4;

/** `phase` differs from one link set to the next, so that windows open on all days of the week. */
function openingDays(first: Day, last: Day, most: number, phase: number): Day[] {
  const stride = Math.max(7, Math.ceil((last - first) / most));
  const days = [first];
  for (let day = first + 1 + (phase % stride); day <= last; day += stride) days.push(day);
  return days;
}

const aloneOn =
  ({ times }: Task["suitability"], firstDay: Day, lastDay: Day) =>
  (): Placement[] => [
    { windows: intersect(times[0], [spanOfDays({ firstDay, lastDay })]), orient: null },
  ];

function ofLoneVisit(task: Task, thaw: Day, phase: number): Alternative[] {
  const table = new DayTables(task).of(0, fromDay(task.suitability.times[0], thaw), null);
  const { days, lastInWindow } = table;
  const openings = openingDays(days[0], days[days.length - 1], MOST_FOR_ONE_VISIT, phase);
  return [...new Set(openings.map((day) => indexFrom(table, day)))].map((first) => {
    const last = lastInWindow[first];
    return {
      scores: [scoresOfSpan({ table, first, last, guaranteedDays: last - first + 1 })],
      placements: aloneOn(task.suitability, days[first], days[last]),
    };
  });
}

export function* alternativeOf(task: Task, placements: readonly Placement[]): Work<Alternative> {
  const scores = (yield* scoresOf(task, placements)).filter((each) => each !== null);
  return { scores, placements: () => placements };
}

/** The first visit is sent to each opening day in turn. The rest, and the angles, are chosen anew. */
function* ofLinkSet(task: Task, thaw: Day, phase: number): Work<Alternative[]> {
  const { suitability, previous, settings } = task;
  const { visits } = suitability.problem;
  const [node] = inTimeOrder(
    windowedNodes(suitability).filter((each) => mayMove(visits[each], previous[each], thaw)),
    previous.map(({ windows }) => windows),
  );
  const open = fromDay(suitability.times[node], thaw);
  const { firstDay, lastDay } = daysSpanned(open);
  const most = Math.max(FEWEST, (2 * MOST_FOR_TWO_VISITS) / Math.max(2, visits.length));
  // Load is the search's matter. Here a window is only to be good in itself, and near its partners.
  const weights = { ...settings.weights, load: 0, stagger: 0, stability: 0 };
  const unloaded = { ...task, settings: { ...settings, weights } };

  const found: Alternative[] = [];
  let last = previous;
  for (const day of openingDays(firstDay, lastDay, most, phase)) {
    const times = [spanOfDays({ firstDay: day, lastDay: day + settings.windowDays - 1 })];
    if (intersect(open, times).length === 0) continue;
    const middle = day + (settings.windowDays - 1) / 2;
    const program = { first: middle, last: middle };
    const placements = yield* relocate(inProgram(unloaded, program, false), thaw, { node, times });
    if (!placements || placements.every((each, i) => samePlacement(each, last[i]))) continue;
    found.push(yield* alternativeOf(task, placements));
    last = placements;
  }
  return found;
}

/** In order of time. At least one of the task's `previous` windows must be free to move. */
export function* alternativesOf(task: Task, thaw: Day, phase: number): Work<Alternative[]> {
  const { nodes } = task.suitability.network;
  return nodes.length === 1 && !nodes[0].oriented
    ? ofLoneVisit(task, thaw, phase)
    : yield* ofLinkSet(task, thaw, phase);
}
