// STScI's visit status report, in XML.
import { type VisitId, visitId } from "../domain/ids.ts";
import { type Interval, spanOfDays, unite, wholeDay } from "../domain/intervals.ts";
import { didYouMean, quote } from "../domain/problems.ts";
import type { VisitReport } from "../domain/submission.ts";
import type { Work } from "../domain/work.ts";
import { proposalId, visitNumber } from "./common-fields.ts";
import { Field } from "./field.ts";
import { atLine, type Reading, type Source } from "./reading.ts";
import { plainText } from "./typed-text.ts";
import { all, attribute, type Element, fieldOf, first, textAt } from "./xml.ts";

type News = Omit<VisitReport, "visit" | "place">;

const PENDING = ["PI", "Implementation", "Scheduling", "Flight Ready", "Scheduled"];
const FLOWN = ["Executed", "Archived", "Completed"];
const FAILED = ["Failed", "Skipped"];
const STATUSES = [...PENDING, ...FLOWN, ...FAILED, "Withdrawn"];

/** `Aug 5, 2027 - Sep 24, 2027 (2027.217 - 2027.267)`, which holds the whole of both days. */
function planWindow(field: Field): Interval[] {
  const text = plainText(String(field.value ?? "")).replace(/\s+/g, " ");
  // Before a visit is planned, a sentence stands here.
  if (!/\d/.test(text)) return [];
  const ends = text.split("(", 1)[0].split(/ - | to /i);
  if (ends.length > 2) return field.expected("two dates with a dash between them") ?? [];
  const days = ends.map((end) => new Field(end.trim(), field.place, field.findings).day());
  const [firstDay, lastDay] = [days[0], days.at(-1)];
  if (firstDay === undefined || lastDay === undefined) return [];
  if (firstDay <= lastDay) return [spanOfDays({ firstDay, lastDay })];
  return field.error(`${quote(text)} ends before it starts.`, "INVALID_DATE") ?? [];
}

function newsOf(visit: Element, id: VisitId, source: Source): News | undefined {
  const place = atLine(source, visit.line);
  const about = (element: Element): Field => fieldOf(source, element).about(`visit ${id}`);
  const written = textAt(visit, "status").replace(/\s+/g, " ");
  // A failure can come with a second status, as in "Failed - Archived".
  const status = /\bfailed\b/i.test(written)
    ? "Failed"
    : STATUSES.find((known) => known.toLowerCase() === written.toLowerCase());
  const time = first(visit, "startTime");
  const start = time && about(time).given;
  if (!status) {
    const message = `The status ${quote(written)} is not known, so nothing is recorded.`;
    source.findings.warn(place, message + didYouMean(written, STATUSES), "NOT_READ", id);
    return undefined;
  }
  if (status === "Withdrawn") return { withdrawn: true };
  if (FAILED.includes(status)) return { failed: true };
  if (FLOWN.includes(status)) {
    const message = `The status is ${status}, but there is no startTime.`;
    const instant = start
      ? start.instant()
      : source.findings.error(`${place} (visit ${id})`, message);
    return instant === undefined ? undefined : { execution: { start: instant } };
  }
  // A visit on a flight calendar has a start, but has not been flown.
  const day = start?.day();
  if (day !== undefined) return { planWindows: [wholeDay(day)] };
  const planWindows = unite(all(visit, "planWindow").flatMap((w) => planWindow(about(w))));
  return planWindows.length > 0 ? { planWindows } : undefined;
}

export function* readStatusReport(root: Element, source: Source): Work<Reading | undefined> {
  const { name, findings } = source;
  const visits = all(root, "visit");
  if (visits.length === 0) return findings.error(name, "The report lists no visits.");
  if (new Set(visits.map((visit) => attribute(visit, "observation"))).size > 1) {
    const message =
      "The report numbers its visits within observations, as Webb's do and Hubble's do not.";
    return findings.error(name, message);
  }
  const proposal = proposalId(fieldOf(source, root, "id")) ?? "?";
  const reports = new Map<VisitId, VisitReport>();
  for (const visit of visits) {
    yield;
    const number = visitNumber(fieldOf(source, visit, "visit"));
    if (!number) continue;
    const id = visitId(proposal, number);
    const place = atLine(source, visit.line);
    const news = newsOf(visit, id, source);
    const earlier = reports.get(id);
    // A visit that was tried again is listed once for each try.
    if (!news || (earlier && news.failed)) continue;
    if (!earlier || earlier.failed) {
      reports.set(id, {
        visit: id,
        place,
        ...(earlier && !news.execution && { failed: true }),
        ...news,
      });
    } else findings.error(place, `Visit ${id} is given twice. The first is at ${earlier.place}.`);
  }
  return { reports: [...reports.values()] };
}
