import type { Random } from "../domain/random.ts";
import type { Day } from "../domain/time.ts";
import type { FileVisit } from "./plan-file.ts";

/** A visit's place in one schedule of its link set, relative to the first visit. */
export interface Slot {
  readonly days: number;
  /** In degrees. Left out if no link binds the visit's angle. */
  readonly turn?: number;
}

/** A schedule that the sky allows. Requirements are written around it, so they can be met. */
export interface Anchor {
  readonly day: Day;
  /** The first visit's nominal ORIENT on that day, in whole degrees. */
  readonly nominal: number;
  readonly numbers: readonly string[];
}

/** What is observed of one target: a single visit, or a link set. */
export interface Design {
  readonly slots: readonly Slot[];
  readonly requirements: (index: number, anchor: Anchor) => string[];
  readonly orbitNeeds?: FileVisit["orbitNeeds"];
}

/** A style of observing, which all the targets of a proposal share. */
export interface ProgramKind {
  /** How often it is drawn, against the other kinds in its list. */
  readonly weight: number;
  /** Opens the title: "A census of". */
  readonly title: string;
  readonly mostTargets: number;
  /** Where its targets are, if not anywhere among the stars. */
  readonly field?: "continuousViewing" | "planets" | "internal";
  /** What its targets are, if not anything. */
  readonly subject?: Subject;
  design(random: Random): Design;
}

export interface Subject {
  readonly one: string;
  readonly many: string;
}
