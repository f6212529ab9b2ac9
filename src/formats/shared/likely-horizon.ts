// The days that a file suggests, for a plan that is given no horizon.
import { observationReference, type Reference } from "../../domain/constraints/references.ts";
import { groupBy } from "../../domain/group-by.ts";
import { observationOf } from "../../domain/ids.ts";
import { daysSpanned } from "../../domain/intervals.ts";
import { LIMITS } from "../../domain/limits.ts";
import type { Submission, SubmittedVisit } from "../../domain/submission.ts";
import { CALENDAR, DAY, type Day, type DayRange, dayOf, type Seconds } from "../../domain/time.ts";

/** In a year every target comes clear of the Sun, and passes through all its rolls. */
const YEAR_DAYS = 365;

/** The least and the most time along a run of links. A link with no most counts as its least. */
interface Delay {
  readonly min: Seconds;
  readonly max: Seconds;
}
interface Step extends Delay {
  readonly from: Reference;
  readonly to: Reference;
}

const NONE: Delay = { min: 0, max: 0 };

function stepsOf({ number, requirements }: SubmittedVisit): Step[] {
  const observation = observationOf(number);
  const steps = requirements.flatMap((r) => {
    if (r.kind !== "afterVisit") return [];
    const { min = 0, max = min } = r.by ?? {};
    return { from: r.visit, to: number, min, max };
  });
  if (observation === undefined) return steps;
  return [...steps, { from: number, to: observationReference(observation), ...NONE }];
}

/** The longest run of steps that leads to each visit. Steps on a loop are never taken. */
function runsTo(steps: readonly Step[]): Map<Reference, Delay> {
  const onward = groupBy(steps, ({ from }) => from);
  const waiting = new Map<Reference, number>();
  for (const { to } of steps) waiting.set(to, (waiting.get(to) ?? 0) + 1);
  const runs = new Map<Reference, Delay>();
  const ready = [...onward.keys()].filter((visit) => !waiting.has(visit));
  for (const visit of ready) {
    const sofar = runs.get(visit) ?? NONE;
    for (const { to, min, max } of onward.get(visit) ?? []) {
      const other = runs.get(to) ?? NONE;
      runs.set(to, {
        min: Math.max(other.min, sofar.min + min),
        max: Math.max(other.max, sofar.max + max),
      });
      waiting.set(to, (waiting.get(to) ?? 0) - 1);
      if (waiting.get(to) === 0) ready.push(to);
    }
  }
  return runs;
}

/** All of the least delay, and up to a year of the slack. */
const daysFor = ({ min, max }: Delay = NONE): number =>
  Math.ceil(Math.min(max, min + YEAR_DAYS * DAY) / DAY);

function* daysOfVisit({ details, requirements }: SubmittedVisit): Generator<Day> {
  for (const r of requirements) {
    if (r.kind === "between") yield* [dayOf(r.start), dayOf(r.end)];
    if (r.kind === "afterDate") yield* [dayOf(r.time), dayOf(r.time) + YEAR_DAYS - 1];
    if (r.kind === "beforeDate") yield* [dayOf(r.time) - YEAR_DAYS + 1, dayOf(r.time)];
  }
  if (details.windows?.length) yield* Object.values(daysSpanned(details.windows));
  if (details.rollRanges?.length) {
    yield details.rollRanges[0].day;
    yield details.rollRanges[details.rollRanges.length - 1].day;
  }
}

/** A proposal's dates, with room for the visits that come before and after the dated ones. */
function reachOf(visits: readonly SubmittedVisit[]): { days: Day[]; chainDays: number } {
  const steps = visits.flatMap(stepsOf);
  const before = runsTo(steps);
  const after = runsTo(steps.map((step) => ({ ...step, from: step.to, to: step.from })));
  const days = visits.flatMap((visit) => {
    const own = [...daysOfVisit(visit)].sort((a, b) => a - b);
    // A table of windows covers only the days that were searched, so none are looked for beyond it.
    if (own.length === 0 || visit.details.windowsReplaceSky) return own;
    const [lead, lag] = [before, after].map((runs) => daysFor(runs.get(visit.number)));
    return [own[0] - lead, ...own.slice(1, -1), own[own.length - 1] + lag];
  });
  const chain = [...before.values()].reduce((most, { min }) => Math.max(most, min), 0);
  return { days, chainDays: Math.ceil(chain / DAY) };
}

/**
 * The days that cover every date in a file, and at least a year more than its longest chain of
 * links. `hint` is a span that the file gives in some other way.
 */
export function likelyHorizon(
  { proposals, reports, capacity = [], planningDate }: Omit<Submission, "warnings">,
  hint?: DayRange,
): DayRange | undefined {
  const reaches = proposals.map(({ visits }) => reachOf(visits));
  const days = [
    ...reaches.flatMap((reach) => reach.days),
    ...reports.flatMap(({ execution }) => (execution ? dayOf(execution.start) : [])),
    ...[
      ...reports.map(({ pin }) => pin),
      ...reports.map(({ planWindows }) => planWindows?.[0] && daysSpanned(planWindows)),
      ...capacity,
      hint,
    ].flatMap((range) => (range ? [range.firstDay, range.lastDay] : [])),
    ...(planningDate === undefined ? [] : [planningDate]),
  ].sort((a, b) => a - b);
  if (days.length === 0) return undefined;
  const least = YEAR_DAYS + reaches.reduce((most, { chainDays }) => Math.max(most, chainDays), 0);
  // Dates too far apart for one plan are cut down to those around the middle one.
  const isTooLong = days[days.length - 1] - days[0] >= LIMITS.horizonDays;
  const middle = days[(days.length - 1) >> 1];
  const firstDay = Math.max(days[0], isTooLong ? middle - LIMITS.horizonDays / 2 : 0, 0);
  const wanted = Math.max(days[days.length - 1], firstDay + least - 1);
  const lastDay = Math.min(wanted, firstDay + LIMITS.horizonDays - 1, CALENDAR.lastDay);
  return { firstDay: Math.min(firstDay, lastDay), lastDay };
}
