import type { AngleSet } from "../angles.ts";
import type { VisitId } from "../ids.ts";
import type { Intervals } from "../intervals.ts";
import type { Day, Seconds } from "../time.ts";
import type { Reference } from "./references.ts";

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
  /** `15189/01`, or `observation 4` */
  nameOf(reference: Reference): string;
}

/** A subject in a link set. Withdrawn visits are not in it, so their links lapse. */
export interface LinkedSubject extends Subject {
  /** The visits of the link set that a reference names, in number order. */
  membersOf(reference: Reference): readonly VisitId[];
  /** The least time from its start to that of a visit that follows it. */
  durationOf(visit: VisitId): Seconds;
  /** The time allowed between two visits that follow each other. */
  readonly slew: Seconds;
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
  /** The visits and observations that it names. */
  names?(requirement: R): readonly Reference[];
  /** Whether each visit that it joins states it, so that it outlasts any one. The copies are one link. */
  isShared?(requirement: R): boolean;
  /** The start times that it allows. */
  times?(requirement: R): Intervals;
  /** The angles that it allows on a day, given the nominal roll where there is one. */
  angles?(requirement: R, nominal: ((day: Day) => number) | undefined): (day: Day) => AngleSet;
  links?(requirement: R, subject: LinkedSubject): Link[];
  bounds?(requirement: R): Bound<R>[];
}
