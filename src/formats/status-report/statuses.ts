// What each status says of a visit, in STScI's reports and in tables alike.
import type { Millidegrees } from "../../domain/angles.ts";
import type { VisitId } from "../../domain/ids.ts";
import { type Intervals, wholeDay } from "../../domain/intervals.ts";
import { didYouMean, quote } from "../../domain/problems.ts";
import type { VisitReport } from "../../domain/submission.ts";
import { dayOf, type Instant } from "../../domain/time.ts";
import type { Field } from "../shared/field.ts";
import { stated } from "../shared/values/common-fields.ts";

export type News = Omit<VisitReport, "visit" | "place">;

/** STScI's words first, then Longrange's own and those that observers use. */
const STATUSES = {
  pending: [
    ...["Pending Submission", "PI", "Implementation", "Scheduling", "Flight Ready", "Scheduled"],
    ...["Planned", "Unplanned", "Unschedulable", "Undecided", "Pending"],
  ],
  flown: [
    ...["Executed", "Collecting", "Archived", "Completed"],
    ...["Complete", "Observed", "Flown", "Done", "OK", "Success"],
  ],
  failed: ["Failed"],
  skipped: ["Skipped"],
  inactive: ["Inactive", "On Hold", "On Hold (Inactive)", "Held"],
  withdrawn: ["Withdrawn", "Cancelled", "Canceled"],
} as const;

export type Stage = keyof typeof STATUSES;

const lettersOf = (status: string): string => status.toLowerCase().replace(/[^a-z]/g, "");

const STAGES = new Map(
  Object.entries(STATUSES).flatMap(([stage, words]) =>
    words.map((word): [string, Stage] => [lettersOf(word), stage as Stage]),
  ),
);

/** Undefined, with a warning, for a status that is not known. */
export function stageOf(status: Field, visit: VisitId): Stage | undefined {
  const written = String(status.value ?? "").replace(/\s+/g, " ");
  // A failure can come with a second status, as in "Failed - Archived".
  const stage = /\bfailed\b/i.test(written) ? "failed" : STAGES.get(lettersOf(written));
  if (stage) return stage;
  const advice = didYouMean(written, Object.values(STATUSES).flat());
  const message = `The status ${quote(written)} is not known, so nothing is recorded.${advice}`;
  status.findings.warn(status.place, message, "NOT_READ", visit);
  return undefined;
}

export interface Particulars {
  readonly start?: Instant;
  /** The angle as flown. */
  readonly orient?: Millidegrees;
  readonly planWindows: Intervals;
  readonly assignedOrient?: Millidegrees;
}

export function newsOf(stage: Stage, particulars: Particulars): News {
  const { start, orient, planWindows, assignedOrient } = particulars;
  const flight = start === undefined ? undefined : stated({ start, orient });
  switch (stage) {
    case "withdrawn":
      return { withdrawn: true };
    case "inactive":
      return { inactive: true };
    case "skipped":
      return { skipped: stated({ start }) };
    case "failed":
      return flight ? { execution: { ...flight, failed: true } } : { failed: true };
    case "flown":
      // With no time there is nothing to record, but it must not be planned again.
      return flight ? { execution: flight } : { inactive: true };
    case "pending": {
      // A visit on a flight calendar has a start, but has not been flown.
      const windows = start === undefined ? planWindows : [wholeDay(dayOf(start))];
      return stated({ planWindows: windows.length > 0 ? windows : undefined, assignedOrient });
    }
  }
}
