import type { VisitNumber } from "../domain/ids.ts";
import type { Random } from "../domain/random.ts";
import type { Observatory } from "../domain/sky/observatory.ts";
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
  /** The first visit's open angle that is nearest the nominal on that day, in whole degrees. */
  readonly orient: number;
  /** The same angle as an offset from the nominal, from −180 to 180. */
  readonly offNominal: number;
  readonly numbers: readonly string[];
}

/** What is observed of one target: a single visit, or a link set. */
export interface Design {
  readonly slots: readonly Slot[];
  readonly requirements: (index: number, anchor: Anchor) => string[];
  readonly orbitNeeds?: FileVisit["orbitNeeds"];
  readonly starTrackersOff?: boolean;
  /** Its visits are the tiles of one observation, where otherwise each is an observation. */
  readonly isOneObservation?: boolean;
  /** Its visits follow each other with nothing between. */
  readonly isOnEnd?: boolean;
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

/** What one telescope's observers ask for in a cycle. */
export interface Community {
  readonly observatory: Observatory;
  readonly visitsInCycle: number;
  readonly linkedShare: number;
  readonly linkedKinds: readonly ProgramKind[];
  readonly singleKinds: readonly ProgramKind[];
  /** A visit's size, in orbits. */
  drawSize(random: Random, design: Design): number;
  /** The numbers of a design's visits, given those that its proposal has so far. */
  numbersOf(design: Design, taken: readonly VisitNumber[]): VisitNumber[];
}

export interface Subject {
  readonly one: string;
  readonly many: string;
}
