// The best window that holds a given day, and what taking it would cost.
import type { VisitId } from "../../domain/ids.ts";
import {
  fromDay,
  type Intervals,
  intersect,
  overlaps,
  spanOfDays,
  wholeDay,
} from "../../domain/intervals.ts";
import { Budget, UNDECIDED, withinBudget } from "../../domain/links/budget.ts";
import { restrict } from "../../domain/links/steps.ts";
import type { LinkSetSuitability } from "../../domain/links/suitability.ts";
import { needsWindow, type Placement, UNPLACED } from "../../domain/placement.ts";
import { scoresOf } from "../../domain/scheduler/assess.ts";
import { replan } from "../../domain/scheduler/replan/replan.ts";
import { type Scores, weighted } from "../../domain/scheduler/score.ts";
import { mayHaveSchedule, type Task, usableTimes } from "../../domain/scheduler/task.ts";
import type { WeekLoad } from "../../domain/scheduler/weeks/load.ts";
import type { Day } from "../../domain/time.ts";
import type { Work } from "../../domain/work.ts";
import type { Plan } from "../plan.ts";
import { standingTask } from "../standing-task.ts";

export interface Loss {
  readonly criterion: keyof Scores;
  readonly value: number;
  readonly present: number;
  readonly weight: number;
}

export interface Alternative {
  readonly windows: Intervals;
  /** Whether its total is below the present window's, with stability left out. */
  readonly isWorse: boolean;
  /** The largest first. */
  readonly losses: readonly Loss[];
  /** As they would be with the link set there. */
  readonly fullWeeks: readonly WeekLoad[];
  /** The linked visits that could keep none of their window, and where they would go. */
  readonly partners: readonly { readonly visit: VisitId; readonly windows: Intervals }[];
}

/** Scores are given to three decimals, so less than this is no difference. */
const LEAST_LOSS = 0.002;

const meritOf = (scores: Scores | null, { settings }: Task): number =>
  scores ? weighted({ ...scores, stability: 0 }, settings.weights) : -Infinity;

/** The link set as a pin of one visit would leave it. */
const insistOn = (task: Task, from: readonly Placement[], node: number): Work<Placement[]> =>
  replan({ ...task, previous: from }, { insisted: new Set([node]), onlyTimePassed: true });

/** The windows within some times that hold a day, the best first. */
function* windowsAround(task: Task, node: number, room: Placement, day: Day): Work<Placement[]> {
  const { windowDays } = task.settings;
  const scored: { placement: Placement; merit: number }[] = [];
  for (let firstDay = day - windowDays + 1; firstDay <= day; firstDay++) {
    const span = spanOfDays({ firstDay, lastDay: firstDay + windowDays - 1 });
    const placement = { windows: intersect(room.windows, [span]), orient: room.orient };
    const alone = task.previous.map((_, each) => (each === node ? placement : UNPLACED));
    scored.push({ placement, merit: meritOf((yield* scoresOf(task, alone))[node], task) });
    yield;
  }
  return scored.sort((a, b) => b.merit - a.merit).map(({ placement }) => placement);
}

/** Widens a plan that has a visit on one day, and moves no partner that that plan leaves in place. */
function* widened(
  plan: Plan,
  task: Task,
  onDay: Placement[],
  node: number,
  day: Day,
): Work<Placement[]> {
  const loose = onDay.map(({ windows, orient }, each): Placement => {
    const had = task.previous[each].windows;
    const stays = each !== node && intersect(windows, had).length > 0;
    return { windows: stays ? had : [], orient };
  });
  const budget = new Budget(task.settings.searchBudget);
  const room = yield* withinBudget(usableTimes(task.suitability, loose, plan.planningDate, budget));
  if (!room || room === UNDECIDED) return onDay;
  const { pin } = task.suitability.problem.visits[node];
  const windows = pin ? intersect(room[node], [spanOfDays(pin)]) : room[node];
  const [best] = yield* windowsAround(task, node, { ...onDay[node], windows }, day);
  // Partners that are placed anew may leave the day out, unless they are first held near it.
  const near = loose.map((held, each) => (held.windows.length > 0 ? held : onDay[each]));
  for (const from of [loose, near]) {
    const placements = yield* insistOn(task, from.with(node, best), node);
    if (overlaps(placements[node].windows, wholeDay(day))) return placements;
  }
  return onDay;
}

function lossesOf(now: Scores | null, then: Scores | null, { settings }: Task): Loss[] {
  const criteria = now && then ? (Object.keys(then) as (keyof Scores)[]) : [];
  const cost = ({ present, value, weight }: Loss): number => (present - value) * weight;
  return criteria
    .filter((criterion) => criterion !== "stability")
    .map((criterion) => ({
      criterion,
      value: then?.[criterion] ?? 0,
      present: now?.[criterion] ?? 0,
      weight: settings.weights[criterion] ?? 0,
    }))
    .filter((loss) => cost(loss) >= LEAST_LOSS)
    .sort((a, b) => cost(b) - cost(a));
}

/** For a suitable day from the planning date on. With no such window, it says what is in the way. */
export function* alternativeOn(
  plan: Plan,
  suitability: LinkSetSuitability,
  node: number,
  day: Day,
): Work<Alternative | "PASSED" | "PINNED" | "UNDECIDED"> {
  const { visits } = suitability.problem;
  const task = standingTask(plan, suitability);
  const { previous: present, load } = task;

  const thatDay = [wholeDay(day)];
  const onDay = yield* insistOn(
    task,
    present.with(node, { ...present[node], windows: thatDay }),
    node,
  );
  if (!overlaps(onDay[node].windows, thatDay[0])) {
    const domains = suitability.domains.with(node, restrict(suitability.domains[node], thatDay));
    const confined = { ...suitability, domains, proven: false };
    if (!(yield* mayHaveSchedule(confined, plan.planningDate))) return "PASSED";
    return visits.some(({ pin }, each) => pin && each !== node) ? "PINNED" : "UNDECIDED";
  }

  const placements = yield* widened(plan, task, onDay, node, day);
  const now = (yield* scoresOf(task, present))[node];
  const then = (yield* scoresOf(task, placements))[node];
  const losses = lossesOf(now, then, task);
  const after = load.copy();
  after.addAll(visits, placements);
  const isMoved = (each: number): boolean =>
    intersect(placements[each].windows, fromDay(present[each].windows, plan.planningDate))
      .length === 0;
  return {
    windows: placements[node].windows,
    isWorse: losses.length > 0 && meritOf(then, task) < meritOf(now, task) - LEAST_LOSS,
    losses,
    fullWeeks: after
      .sharesOf(visits[node], placements[node])
      .filter(({ week }) => after.overloadOf(week) > 0)
      .map(({ week }) => after.week(week)),
    partners: visits.flatMap((visit, each) =>
      each !== node && needsWindow(visit) && isMoved(each)
        ? { visit: visit.id, windows: placements[each].windows }
        : [],
    ),
  };
}
