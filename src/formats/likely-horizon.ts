import type { VisitNumber } from "../domain/ids.ts";
import { daysSpanned } from "../domain/intervals.ts";
import { LIMITS } from "../domain/limits.ts";
import type { Submission, SubmittedProposal, SubmittedVisit } from "../domain/submission.ts";
import { CALENDAR, DAY, type Day, type DayRange, dayOf, type Seconds } from "../domain/time.ts";

/** In a year every target comes clear of the Sun, and passes through all its rolls. */
const YEAR_DAYS = 365;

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

/** The longest run of least delays, for visits listed after those that they follow. */
function longestChain({ visits }: SubmittedProposal): Seconds {
  const delays = new Map<VisitNumber, Seconds>();
  for (const { number, requirements } of visits) {
    const after = requirements.map((r) =>
      r.kind === "afterVisit" ? (delays.get(r.visit) ?? 0) + (r.by?.min ?? 0) : 0,
    );
    delays.set(number, Math.max(0, ...after));
  }
  return Math.max(0, ...delays.values());
}

/**
 * The days that cover every date in a file, and at least a year more than its longest chain of
 * links. `hint` is a span that the file gives in some other way.
 */
export function likelyHorizon(
  { proposals, reports, capacity = [], planningDate }: Omit<Submission, "warnings">,
  hint?: DayRange,
): DayRange | undefined {
  const days = [
    ...proposals.flatMap(({ visits }) => visits.flatMap((visit) => [...daysOfVisit(visit)])),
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
  const chain = proposals.reduce((most, proposal) => Math.max(most, longestChain(proposal)), 0);
  const least = YEAR_DAYS + Math.ceil(chain / DAY);
  // Dates too far apart for one plan are cut down to those around the middle one.
  const isTooLong = days[days.length - 1] - days[0] >= LIMITS.horizonDays;
  const middle = days[(days.length - 1) >> 1];
  const firstDay = Math.max(days[0], isTooLong ? middle - LIMITS.horizonDays / 2 : 0, 0);
  const wanted = Math.max(days[days.length - 1], firstDay + least - 1);
  const lastDay = Math.min(wanted, firstDay + LIMITS.horizonDays - 1, CALENDAR.lastDay);
  return { firstDay, lastDay };
}
