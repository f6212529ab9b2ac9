// Whether visits flew when the published plans said that they would.
import { countWhile } from "../../domain/count-while.ts";
import type { VisitId } from "../../domain/ids.ts";
import { contains, type Intervals } from "../../domain/intervals.ts";
import type { Instant } from "../../domain/time.ts";
import type { Work } from "../../domain/work.ts";
import type { RecordedMove } from "../history.ts";
import type { Plan } from "../plan.ts";
import { movesOfVisit, recordedRevision } from "./audit.ts";

export interface PublishedWindow {
  /** The first LRP that had it. */
  readonly lrp: number;
  readonly windows: Intervals;
}

/** A flown visit that had a window in some LRP. */
export interface Flight {
  readonly visit: VisitId;
  readonly start: Instant;
  readonly first: PublishedWindow;
  readonly last: PublishedWindow;
  /** What changed its window between its first LRP and its flight. */
  readonly moves: readonly RecordedMove[];
}

export const isInFirst = ({ first, start }: Flight): boolean => contains(first.windows, start);
export const isInLast = ({ last, start }: Flight): boolean => contains(last.windows, start);

function flightOf(plan: Plan, visit: VisitId, start: Instant): Flight | undefined {
  const { lrps } = plan.history;
  const moves = movesOfVisit(plan, visit);
  const published = moves.flatMap(({ move, commit }, index) => {
    const until = moves[index + 1]?.commit.revision ?? recordedRevision(plan) + 1;
    const next = lrps[countWhile(lrps, (lrp) => lrp.commit.revision < commit.revision)];
    const isPublished = move.after.windows.length > 0 && next && next.commit.revision < until;
    return isPublished ? { index, lrp: next.number, windows: move.after.windows } : [];
  });
  const [first, last] = [published[0], published.at(-1)];
  if (!last) return undefined;
  const closing = moves.at(-1)?.move.reason === "EXECUTED" ? -1 : undefined;
  return { visit, start, first, last, moves: moves.slice(first.index + 1, closing) };
}

/** In the order in which they flew. */
export function* flightsOf(plan: Plan): Work<Flight[]> {
  const flights: Flight[] = [];
  for (const { id, execution } of plan.visits()) {
    const flight = execution && flightOf(plan, id, execution.start);
    if (flight) flights.push(flight);
    yield;
  }
  return flights.sort((a, b) => a.start - b.start);
}
