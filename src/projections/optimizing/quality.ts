// The figures by which a planner judges a whole plan. docs/scheduler.md defines them.
import { daysSpanned, fromDay } from "../../domain/intervals.ts";
import {
  completionBound,
  type Job,
  type Room,
} from "../../domain/scheduler/optimize/completion-bound.ts";
import { type Extent, extentOf, joinExtents, NO_EXTENT } from "../../domain/scheduler/programs.ts";
import { type Load, partsOf } from "../../domain/scheduler/weeks/load.ts";
import { meanOf, medianOf } from "../../domain/statistics.ts";
import { dayOf } from "../../domain/time.ts";
import type { Visit } from "../../domain/visit.ts";
import type { Work } from "../../domain/work.ts";
import type { Plan } from "../plan.ts";

const LEAST_VISITS_IN_PROGRAM = 3;
/** Every window that runs to the horizon's end closes there. */
const LAST_WEEKS_LEFT_OUT = 2;

export interface Quality {
  readonly programs: number;
  /** These two are null where no program counts. Days count from the horizon's first. */
  readonly medianSpanDays: number | null;
  readonly meanCompletionDay: number | null;
  readonly mostClosingWeeks: number;
  readonly fullestWeek: number;
}

const QUALITY_OF_NOTHING: Quality = {
  programs: 0,
  medianSpanDays: null,
  meanCompletionDay: null,
  mostClosingWeeks: 0,
  fullestWeek: 0,
};

const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));

interface Program extends Extent {
  /** Those that have flown or have a window. */
  readonly visits: readonly Visit[];
}

function* programsOf(plan: Plan): Work<Program[]> {
  const programs: Program[] = [];
  for (const proposal of plan.proposals()) {
    const visits: Visit[] = [];
    let whole = NO_EXTENT;
    for (const visit of plan.visits(proposal.visits)) {
      const extent = extentOf(visit, plan.placement(visit.id), plan.planningDate);
      if (extent !== NO_EXTENT) visits.push(visit);
      whole = joinExtents(whole, extent);
    }
    if (visits.length >= LEAST_VISITS_IN_PROGRAM) programs.push({ ...whole, visits });
    yield;
  }
  return programs;
}

export function* qualityOf(plan: Plan): Work<Quality> {
  if (!plan.setup) return QUALITY_OF_NOTHING;
  const programs = yield* programsOf(plan);
  const { ahead, closing, capacity } = plan.load();
  const { room, meanWeek, horizon } = capacity;
  const closings = closing.subarray(0, Math.max(0, closing.length - LAST_WEEKS_LEFT_OUT));
  const fullness = room.map((parts, week) => (parts > 0 ? ahead[week] / parts : 0));
  return {
    ...QUALITY_OF_NOTHING,
    ...(programs.length > 0 && {
      programs: programs.length,
      medianSpanDays: medianOf(programs.map(({ first, last }) => last - first)),
      meanCompletionDay: rounded(meanOf(programs.map(({ last }) => last - horizon.firstDay)), 1),
    }),
    mostClosingWeeks: rounded(Math.max(0, ...closings) / meanWeek, 2),
    fullestWeek: rounded(Math.max(0, ...fullness), 3),
  };
}

/** The plan's own overload counts as room, so that the bound holds for it too. */
function roomsOf(load: Load): Room[] {
  const { capacity } = load;
  let parts = load.overload;
  return Array.from(capacity.room, (room, week) => {
    parts += room;
    return { lastDay: capacity.daysOf(week).lastDay, parts };
  });
}

/** No plan of these visits, with no more overload than this one, has an earlier mean completion. */
export function* completionBoundOf(plan: Plan): Work<number | null> {
  const programs = plan.setup ? yield* programsOf(plan) : [];
  if (programs.length === 0) return null;
  const { planningDate, settings } = plan;

  const jobs = new Map<Visit, Job>();
  for (const set of yield* plan.branches()) {
    const placements = plan.placements(set);
    if (placements.every(({ windows }) => windows.length === 0)) continue;
    const { times } = yield* plan.suitabilityOf(set);
    for (const [i, visit] of set.visits.entries()) {
      const left = placements[i].windows.length > 0 ? fromDay(times[i], planningDate) : [];
      if (left.length > 0) jobs.set(visit, { parts: partsOf(visit), ...daysSpanned(left) });
    }
    yield;
  }
  const counted = programs.map(({ visits }) => ({
    flownUntil: visits.reduce(
      (day, { execution }) => (execution ? Math.max(day, dayOf(execution.start)) : day),
      -Infinity,
    ),
    jobs: visits.flatMap((visit) => jobs.get(visit) ?? []),
  }));
  for (const { visits } of programs) for (const visit of visits) jobs.delete(visit);

  const rooms = roomsOf(plan.load());
  const day = yield* completionBound(counted, [...jobs.values()], rooms, settings.windowDays);
  return rounded(day - settings.horizon.firstDay, 1);
}
