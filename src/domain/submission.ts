// What a file or a typed input says, in the domain's terms. Every reader produces this.
import type { Millidegrees } from "./angles.ts";
import type { Requirement } from "./constraints/requirement.ts";
import type { ProposalId, VisitId, VisitNumber } from "./ids.ts";
import type { Intervals } from "./intervals.ts";
import type { Warning } from "./problems.ts";
import type { CapacitySpan, SettingsPatch } from "./settings.ts";
import type { Day, DayRange } from "./time.ts";
import type { Execution, VisitDetails } from "./visit.ts";

export interface SubmittedVisit {
  readonly number: VisitNumber;
  /** Where it stands in the input, to open a message: `cycle.json, proposals[0].visits[2]`. */
  readonly place: string;
  readonly details: VisitDetails;
  readonly requirements: readonly Requirement[];
  readonly withdrawn?: boolean;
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
  readonly execution?: Execution;
  /** The visit was attempted and failed, so any recorded execution is retracted. */
  readonly failed?: boolean;
  readonly withdrawn?: boolean;
  readonly held?: boolean;
  readonly fixedOrient?: Millidegrees;
  readonly pin?: DayRange;
  /** The window that another plan gave it, to be carried over as far as it is valid. */
  readonly planWindows?: Intervals;
  readonly assignedOrient?: Millidegrees;
}

export interface Submission {
  /** Only what the input states. */
  readonly settings: SettingsPatch;
  /** The days that the input suggests, for when neither it nor the plan has a horizon. */
  readonly likelyHorizon?: DayRange;
  readonly planningDate?: Day;
  readonly capacity?: readonly CapacitySpan[];
  readonly proposals: readonly SubmittedProposal[];
  readonly reports: readonly VisitReport[];
  readonly warnings: readonly Warning[];
}
