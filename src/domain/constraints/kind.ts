import type { AngleSet } from "../angles.ts";
import type { VisitId, VisitNumber } from "../ids.ts";
import type { Intervals } from "../intervals.ts";
import type { Day, Seconds } from "../time.ts";

/** A relative constraint (3.3), reduced to what it asks of the visits that it joins. */
export type Link =
  /** `to` starts from `min` to `max` after `from`. `max` may be infinite. */
  | { type: "timing"; from: VisitId; to: VisitId; min: Seconds; max: Seconds }
  /** The angle of `to`, less that of `from`, is one of `offsets`. */
  | { type: "orient"; from: VisitId; to: VisitId; offsets: AngleSet }
  /** No two of the visits start more than `within` apart. */
  | { type: "spread"; visits: readonly VisitId[]; within: Seconds; ordered: boolean };

/** The visit that states a requirement, and its proposal. */
export interface Subject {
  readonly id: VisitId;
  idOf(number: VisitNumber): VisitId;
}

/** A subject in a link set. Withdrawn visits are not in it, so their links lapse. */
export interface LinkedSubject extends Subject {
  isMember(visit: VisitId): boolean;
  durationOf(visit: VisitId): Seconds;
}

/** One end of a range in a requirement, which can be moved outward to loosen it. */
export interface Bound<R> {
  /** The unit that the bound is written in, and how many such steps it can move. */
  readonly step: number;
  readonly mostSteps: number;
  /** The size of one step in days or degrees, which is how changes are ranked. */
  readonly stepSize: number;
  moved(distance: number): R;
}

/** All that the planner knows of one kind of requirement. A kind has only the parts that apply. */
export interface Kind<R> {
  /** Its text in the requirement language, which parses back to the same requirement. */
  print(requirement: R): string;
  /** What it asks, as a clause of a sentence. */
  say(requirement: R, subject: Subject): string;
  /** Why it makes no sense, if it does not. */
  fault?(requirement: R): string | undefined;
  /** Several on one visit are alternatives, where otherwise all must hold. */
  readonly alternatives?: true;
  /** The visits that it names. */
  names?(requirement: R): readonly VisitNumber[];
  /** The start times that it allows. */
  times?(requirement: R): Intervals;
  /** The angles that it allows on a day, given the nominal roll where there is one. */
  angles?(requirement: R, nominal: ((day: Day) => number) | undefined): (day: Day) => AngleSet;
  links?(requirement: R, subject: LinkedSubject): Link[];
  bounds?(requirement: R): Bound<R>[];
}
