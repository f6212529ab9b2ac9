// The last step of an LRP: if a coming week would run short of work, later windows open in it.
import { overlaps, spanOfDays } from "../../domain/intervals.ts";
import type { LinkSet } from "../../domain/links/link-set.ts";
import type { Placement } from "../../domain/placement.ts";
import { assess } from "../../domain/scheduler/assess.ts";
import { mayMove, relocate } from "../../domain/scheduler/replan/relocate.ts";
import { type Task, windowedNodes } from "../../domain/scheduler/task.ts";
import { toOrbits } from "../../domain/scheduler/weeks/capacity.ts";
import { poolLeftIn, widen } from "../../domain/scheduler/weeks/underfull.ts";
import { type DayRange, endOfDay } from "../../domain/time.ts";
import { sayDay, saySize } from "../../domain/words.ts";
import type { Work } from "../../domain/work.ts";
import type { Replanning } from "../planning/replanning.ts";

const COMING_WEEKS = 4;

/** A visit that could start in a week, and whose window opens after it. */
interface Candidate {
  readonly set: LinkSet;
  readonly node: number;
  readonly opening: number;
}

/** One way to open a visit's window in some days. */
interface Remedy {
  readonly done: string;
  try(task: Task, node: number, days: DayRange): Work<Placement[] | null>;
}

/** The least disturbing first. Widening takes nothing away, so it may touch frozen windows. */
const REMEDIES: readonly Remedy[] = [
  { done: "widened", try: (task, node, { firstDay }) => widen(task, [node], firstDay) },
  {
    done: "widened",
    try: (task, _, { firstDay }) => widen(task, windowedNodes(task.suitability), firstDay),
  },
  {
    done: "brought forward",
    *try(task, node, { firstDay }) {
      const { settings, suitability, previous, load } = task;
      const thaw = load.capacity.planningDate + settings.freezeDays;
      if (!mayMove(suitability.problem.visits[node], previous[node], thaw)) return null;
      const times = [spanOfDays({ firstDay, lastDay: firstDay + settings.windowDays - 1 })];
      return yield* relocate(task, thaw, { node, times });
    },
  },
];

/** Single visits before link sets, and of those the ones that open soonest. */
function* candidatesFor(
  replanning: Replanning,
  sets: readonly LinkSet[],
  days: DayRange,
): Work<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const set of sets) {
    const openings = replanning.placementsOf(set).map(({ windows }) => windows[0]?.start);
    if (!openings.some((opening) => opening > endOfDay(days.lastDay))) continue;
    const { times } = yield* replanning.draft.suitabilityOf(set);
    const node = openings.findIndex(
      (opening, i) => opening > endOfDay(days.lastDay) && overlaps(times[i], spanOfDays(days)),
    );
    if (node >= 0) candidates.push({ set, node, opening: openings[node] });
    yield;
  }
  return candidates.sort(
    (a, b) => a.set.visits.length - b.set.visits.length || a.opening - b.opening,
  );
}

/** Tries a remedy, and keeps it if it adds to a week's pool and to no overload. Returns what it adds. */
function* offer(
  replanning: Replanning,
  { set, node }: Candidate,
  week: number,
  propose: (task: Task, node: number) => Work<Placement[] | null>,
  text: string,
): Work<number> {
  const { draft, load, programs, results } = replanning;
  const present = replanning.placementsOf(set);
  const rest = load.copy();
  rest.addAll(set.visits, present, -1);
  const suitability = yield* draft.suitabilityOf(set);
  const placements = yield* propose(replanning.taskOf(suitability, rest, present), node);
  if (!placements) return 0;
  const after = rest.copy();
  after.addAll(set.visits, placements);
  const added = after.pool[week] - load.pool[week];
  const takesFromEarlier = after.pool.some((pool, i) => i < week && pool < load.pool[i]);
  if (added <= 0 || takesFromEarlier || after.overload > load.overload) return 0;

  load.addAll(set.visits, present, -1);
  load.addAll(set.visits, placements);
  programs.place(set.visits, placements);
  const task = replanning.taskOf(suitability, rest, draft.placements(set));
  results.set(set, {
    set,
    settled: present,
    placements,
    proven: suitability.proven,
    assessment: yield* assess(task, task, present, placements),
    chosen: { cause: { fact: "pool", reason: "OFFERED_EARLIER", text } },
  });
  return added;
}

function* fill(replanning: Replanning, sets: readonly LinkSet[], week: number): Work<void> {
  const { draft, load, results } = replanning;
  const placed = sets.flatMap((set) =>
    replanning.placementsOf(set).map((placement, i) => ({ visit: set.visits[i], placement })),
  );
  const pool = poolLeftIn(week, placed, load);
  const wanted = (draft.settings.minPoolWeeks ?? 0) * load.capacity.room[week];
  if (pool >= wanted) return;

  const { firstDay: monday, lastDay } = load.capacity.daysOf(week);
  const days = { firstDay: Math.max(monday, draft.planningDate), lastDay };
  const [has, needs] = [pool, wanted].map((parts) =>
    saySize(Number(toOrbits(parts).toFixed(1)), draft.settings.observatory),
  );
  const candidates = yield* candidatesFor(replanning, sets, days);
  let shortfall = wanted - pool;
  for (const remedy of REMEDIES) {
    const text = `the week of ${sayDay(monday)} would have had ${has} to choose from, short of ${needs}, so later work was ${remedy.done}`;
    for (const candidate of candidates) {
      if (shortfall <= 0) return;
      if (results.get(candidate.set)?.chosen) continue;
      const propose = (task: Task, node: number): Work<Placement[] | null> =>
        remedy.try(task, node, days);
      shortfall -= yield* offer(replanning, candidate, week, propose, text);
      yield;
    }
  }
}

export function* offerEarlier(replanning: Replanning): Work<void> {
  const { draft, load } = replanning;
  if (!draft.settings.minPoolWeeks) return;
  const sets = yield* draft.branches();
  const first = load.capacity.weekIndex(draft.planningDate);
  const end = Math.min(first + COMING_WEEKS, load.capacity.room.length);
  for (let week = first; week < end; week++) yield* fill(replanning, sets, week);
}
