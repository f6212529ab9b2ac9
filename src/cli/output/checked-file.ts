// What was read from one file, in plain values, for `check` to show.
import { requirementWarnings } from "../../commands/shared/requirement-checks.ts";
import { foundingObservatory } from "../../commands/submission/observatory.ts";
import { degreesOrNull } from "../../domain/angles.ts";
import { printRequirement } from "../../domain/constraints/requirement.ts";
import { visitId } from "../../domain/ids.ts";
import type { Warning } from "../../domain/problems.ts";
import { defaultSettings } from "../../domain/settings.ts";
import type { Submission, SubmittedVisit, VisitReport } from "../../domain/submission.ts";
import { type DayRange, isoDay, isoInstant } from "../../domain/time.ts";
import { hoursOf, sizeUnitOf } from "../../domain/units.ts";
import { sayCount, sayList } from "../../domain/words.ts";
import { finish } from "../../domain/work.ts";
import { type InputFile, readSubmission } from "../../formats/read-file.ts";
import { Findings } from "../../formats/shared/findings.ts";
import type { ReadOptions } from "../../formats/shared/reading.ts";
import type { Coded } from "./terminal.ts";
import type { Row } from "./windows.ts";

export interface CheckedFile {
  readonly name: string;
  /** The days that it states or suggests, as `first..last`. */
  readonly horizon: { readonly days: string; readonly stated: boolean } | null;
  readonly visits: readonly Row[];
  readonly reports: readonly Row[];
  readonly elementSets: number;
  readonly warnings: readonly Coded[];
  readonly errors: readonly Coded[];
}

type NamedVisit = SubmittedVisit & { readonly id: string };

const daysText = ({ firstDay, lastDay }: DayRange): string =>
  `${isoDay(firstDay)}..${isoDay(lastDay)}`;
const rounded = (value: number): number => Number(value.toFixed(5)) + 0;

function visitRow(
  { id, details, requirements, unstated, withdrawn }: NamedVisit,
  isInHours: boolean,
): Row {
  const { orbits, target, otherTargets = [], orbitNeeds, windows, rollRanges } = details;
  const position = target?.position;
  const fixed = position && "ra" in position ? position : undefined;
  const also = [
    withdrawn && "withdrawn",
    ...otherTargets.map(({ name }) => `target ${name}`),
    orbitNeeds && "orbit needs",
    windows && sayCount(windows.length, "window"),
    rollRanges && sayCount(rollRanges.length, "roll range"),
  ];
  return {
    visit: id,
    ...(isInHours ? { hours: rounded(hoursOf(orbits)) } : { orbits }),
    target: target?.name ?? (unstated?.positionOf || null),
    ra: fixed ? rounded(fixed.ra) % 360 : null,
    dec: fixed ? rounded(fixed.dec) : null,
    body: position && "body" in position ? position.body : null,
    requirements: requirements.map(printRequirement).join("; ") || null,
    also: also.filter(Boolean).join(", ") || null,
  };
}

function statusOf({ execution, failed, skipped, withdrawn, inactive, held }: VisitReport): string {
  if (failed || execution?.failed) return "failed";
  if (execution) return "executed";
  if (withdrawn) return "withdrawn";
  if (skipped) return "skipped";
  return inactive || held ? "held" : "pending";
}

function reportRow(report: VisitReport): Row {
  const {
    visit,
    execution,
    flownAxis,
    planWindows = [],
    assignedOrient,
    fixedOrient,
    pin,
  } = report;
  const flown = degreesOrNull(execution?.orient);
  return {
    visit,
    status: statusOf(report),
    start: execution ? isoInstant(execution.start) : null,
    orient: flownAxis ? null : flown,
    v3pa: flownAxis ? flown : null,
    planWindows:
      planWindows.map(({ start, end }) => `${isoInstant(start)}/${isoInstant(end)}`).join(" ") ||
      null,
    assignedOrient: degreesOrNull(assignedOrient),
    fixedOrient: degreesOrNull(fixedOrient),
    pin: pin ? daysText(pin) : null,
  };
}

/** What an import would say of the visits, as far as that does not depend on a plan. */
function warningsOf(visits: readonly NamedVisit[], submission: Submission): Warning[] {
  const horizon = submission.settings.horizon ??
    submission.likelyHorizon ?? { firstDay: 0, lastDay: 0 };
  const settings = defaultSettings(horizon, foundingObservatory(submission));
  const isDated = horizon.lastDay > 0;
  const warnings = [
    ...submission.warnings,
    ...requirementWarnings(visits, settings).filter(({ code }) => isDated || code !== "STALE_DATA"),
  ];
  const unplaced = visits.filter(
    ({ details, unstated }) => !details.target && unstated?.positionOf,
  );
  if (unplaced.length === 0) return warnings;
  const message = `${unplaced[0].place}: The table has no coordinates for ${sayList(unplaced.map(({ id }) => id))}. Names are not looked up, so it can only revise a plan that has these targets.`;
  return [...warnings, { code: "NOT_READ", message }];
}

export function checkFile(file: InputFile, options: ReadOptions): CheckedFile {
  const { name } = file;
  const findings = new Findings();
  const read = finish(readSubmission(file, options, findings));
  if (!read.ok) {
    const { warnings } = findings;
    return {
      name,
      horizon: null,
      visits: [],
      reports: [],
      elementSets: 0,
      warnings,
      errors: read.errors,
    };
  }
  const { settings, likelyHorizon, proposals, reports, tles = [] } = read.value;
  const visits = proposals.flatMap(({ id, visits }) =>
    visits.map((visit) => ({ id: visitId(id, visit.number), ...visit })),
  );
  const isInHours = sizeUnitOf(foundingObservatory(read.value)) === "HOURS";
  const horizon = settings.horizon ?? likelyHorizon;
  const faultyTles = tles.flatMap(({ place, elementSet }) =>
    elementSet.ok
      ? []
      : elementSet.errors.map(({ message }) => ({
          code: "NOT_READ",
          message: `${place}: ${message}`,
        })),
  );
  return {
    name,
    horizon: horizon ? { days: daysText(horizon), stated: horizon === settings.horizon } : null,
    visits: visits.map((visit) => visitRow(visit, isInHours)),
    reports: reports.map(reportRow),
    elementSets: tles.filter(({ elementSet }) => elementSet.ok).length,
    warnings: [...warningsOf(visits, read.value), ...faultyTles],
    errors: [],
  };
}

export function summaryOf({
  name,
  horizon,
  visits,
  reports,
  elementSets,
  errors,
}: CheckedFile): string {
  if (errors.length > 0) return `${name}: refused.`;
  const counts = { visit: visits.length, report: reports.length, "element set": elementSets };
  const held = Object.entries(counts).flatMap(([noun, count]) =>
    count > 0 ? sayCount(count, noun) : [],
  );
  const days = horizon
    ? ` It ${horizon.stated ? "states" : "suggests"} the horizon ${horizon.days}.`
    : "";
  return `${name}: ${sayList(held) || "no visits"}.${days}`;
}
