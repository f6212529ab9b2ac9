// STScI's visit status report, in XML.
import { type VisitId, visitId } from "../../domain/ids.ts";
import { unite } from "../../domain/intervals.ts";
import type { Work } from "../../domain/work.ts";
import { Field } from "../shared/field.ts";
import { atLine, type Reading, type Source } from "../shared/reading.ts";
import { all, attribute, type Element, fieldOf, first, textAt } from "../shared/syntax/xml.ts";
import { numberInObservation, proposalId, visitNumber } from "../shared/values/common-fields.ts";
import { planWindowsOf } from "./plan-windows.ts";
import { Reports } from "./reports.ts";
import { type News, newsOf, stageOf } from "./statuses.ts";

function newsOfVisit(visit: Element, id: VisitId, source: Source): News | undefined {
  const status = new Field(textAt(visit, "status"), atLine(source, visit.line), source.findings);
  const about = (element: Element): Field => fieldOf(source, element).about(`visit ${id}`);
  const stage = stageOf(status, id);
  if (!stage) return undefined;
  const time = first(visit, "startTime");
  const start = time && about(time).given;
  if (stage === "flown" && !start) {
    const message = `The status is ${status.value}, but there is no startTime.`;
    return status.about(`visit ${id}`).error(message);
  }
  // XML may wrap a line anywhere, so here a line end does not part two windows.
  const windows = all(visit, "planWindow").flatMap((window) =>
    planWindowsOf(about(window).holding(window.text.replaceAll("\n", " "))),
  );
  return newsOf(stage, { start: start?.instant(), planWindows: unite(windows) });
}

export function* readStatusReport(root: Element, source: Source): Work<Reading | undefined> {
  const { name, findings } = source;
  const visits = all(root, "visit");
  if (visits.length === 0) return findings.error(name, "The report lists no visits.");
  const isWebbs =
    attribute(root, "observatory").toUpperCase() === "JWST" ||
    visits.some((visit) => attribute(visit, "observation") !== "");
  const program = fieldOf(source, root, "program").given ?? fieldOf(source, root, "id");
  const proposal = proposalId(program) ?? "?";
  const reports = new Reports(findings);
  for (const visit of visits) {
    yield;
    const field = (name: string): Field => fieldOf(source, visit, name);
    const number = isWebbs
      ? numberInObservation(field("observation"), field("visit"))
      : visitNumber(field("visit"));
    if (!number) continue;
    const id = visitId(proposal, number);
    const news = newsOfVisit(visit, id, source);
    if (!news || Object.keys(news).length === 0) continue;
    // Webb's observations are numbered anew when a program is revised, and only the target tells.
    const target = isWebbs ? { target: textAt(visit, "target") } : {};
    reports.add(id, atLine(source, visit.line), { ...news, ...target });
  }
  return { madeFor: { presets: [isWebbs ? "jwst" : "hst"], place: name }, reports: reports.all };
}
