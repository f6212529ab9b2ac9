// What a file or a typed input says, in the domain's terms. Every reader produces this.

import type { Millidegrees } from "./angles.ts";
import type { Requirement } from "./constraints/requirement.ts";
import type { ProposalId, VisitId, VisitNumber } from "./ids.ts";
import type { Intervals } from "./intervals.ts";
import type { Checked, UserError, Warning } from "./problems.ts";
import type { CapacitySpan, SettingsPatch } from "./settings.ts";
import type { ElementSet } from "./sky/observatory.ts";
import type { Day, DayRange, Instant } from "./time.ts";
import type { Execution, VisitDetails } from "./visit.ts";

/**
 * What a table has no column for, and so leaves as the plan has it. That goes too for the details
 * that no table can give, such as orbit needs.
 */
export interface Unstated {
  readonly requirements?: boolean;
  readonly targetName?: boolean;
  /** The target has no coordinates here, but only this name, which may be empty. */
  readonly positionOf?: string;
}

export interface SubmittedVisit {
  readonly number: VisitNumber;
  /** Where it stands in the input, to open a message: `cycle.json, proposals[0].visits[2]`. */
  readonly place: string;
  readonly details: VisitDetails;
  readonly requirements: readonly Requirement[];
  readonly withdrawn?: boolean;
  /** The times that SPIKE's stored, up-to-date answer closes, where that answer is not used. */
  readonly closedBySpike?: Intervals;
  /** Absent where the input states the whole visit. */
  readonly unstated?: Unstated;
}

export interface SubmittedProposal {
  readonly id: ProposalId;
  readonly place: string;
  readonly title?: string;
  readonly priority?: number;
  readonly visits: readonly SubmittedVisit[];
}

/** News of a visit that the plan, or the same submission, holds. What is left out stays as it is. */
export interface VisitReport {
  readonly visit: VisitId;
  readonly place: string;
  /** If given, the report is passed over unless the plan has the visit, with a target of this name. */
  readonly target?: string;
  readonly execution?: Execution;
  /** Set where the execution's angle is that of the V3 axis, whichever axis the plan's are of. */
  readonly flownAxis?: "V3";
  /** It flew and failed, at a time that is not given. A recorded flight is marked as failed. */
  readonly failed?: boolean;
  /** It did not fly after all. A recorded flight is retracted, unless that is a later one. */
  readonly skipped?: { readonly start?: Instant };
  /** It is to have no window, so it is held unless it already is. */
  readonly inactive?: boolean;
  readonly withdrawn?: boolean;
  readonly held?: boolean;
  readonly fixedOrient?: Millidegrees;
  readonly pin?: DayRange;
  /** The window that another plan gave it, to be carried over as far as it is valid. */
  readonly planWindows?: Intervals;
  readonly assignedOrient?: Millidegrees;
}

/** A two-line element set, which may be of any satellite. */
export interface SubmittedTle {
  readonly place: string;
  readonly catalogNumber: number | undefined;
  /** Its faults matter only if it is of the plan's own satellite. */
  readonly elementSet: Checked<ElementSet>;
}

export interface Submission {
  /** Only what the input states. */
  readonly settings: SettingsPatch;
  /** The presets whose plans it can be for, if not all. The first is that of a plan that it founds. */
  readonly madeFor?: { readonly presets: readonly string[]; readonly place: string };
  /** What the input calls the source of `closedBySpike`, if not SPIKE. It opens a sentence. */
  readonly planner?: string;
  /** The days that the input suggests, for when neither it nor the plan has a horizon. */
  readonly likelyHorizon?: DayRange;
  readonly planningDate?: Day;
  readonly capacity?: readonly CapacitySpan[];
  readonly tles?: readonly SubmittedTle[];
  readonly proposals: readonly SubmittedProposal[];
  readonly reports: readonly VisitReport[];
  readonly warnings: readonly Warning[];
  /** What is to be said after its errors, as a refusal has no warnings and the cause may lie here. */
  readonly ifRefused?: readonly string[];
}

export const refusalNotes = ({ ifRefused = [] }: Pick<Submission, "ifRefused">): UserError[] =>
  ifRefused.map((message) => ({ code: "INVALID_FILE", message }));
