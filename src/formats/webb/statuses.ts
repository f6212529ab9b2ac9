import { toVisitId, type VisitId } from "../../domain/ids.ts";
import { quote } from "../../domain/problems.ts";
import type { VisitReport } from "../../domain/submission.ts";
import { atLine, type Source } from "../shared/reading.ts";
import { all, attribute, type Element } from "../shared/syntax/xml.ts";

const PENDING = /^(?:|PI|IMPLEMENTATION|SCHEDULING|SCHEDULED|FLIGHT.READY|UNKNOWN)$/i;
const FLOWN = /^(?:EXECUTED|COLLECTING|ARCHIVED|COMPLETED)$/i;

/** What had become of the visits when the file was saved. It gives no dates. */
export function reportsOf(
  root: Element,
  known: ReadonlySet<VisitId>,
  source: Source,
): VisitReport[] {
  return all(root, "VisitStatuses/VisitStatus").flatMap((element): VisitReport[] => {
    const visit = toVisitId(attribute(element, "VisitId"));
    const status = attribute(element, "Status");
    if (!visit || !known.has(visit) || PENDING.test(status)) return [];
    const place = atLine(source, element.line);
    if (/^WITHDRAWN$/i.test(status)) return [{ visit, place, withdrawn: true }];
    if (/^(?:FAILED|SKIPPED)$/i.test(status)) return [{ visit, place, failed: true }];
    if (/^(?:ON.HOLD|INACTIVE)/i.test(status)) return [{ visit, place, held: true }];
    if (!FLOWN.test(status)) {
      source.findings.warn(place, `The status ${quote(status)} is not known.`, "NOT_READ", visit);
      return [];
    }
    const message = "It has flown but has no date, so it is held until its execution is recorded.";
    source.findings.warn(place, message, "ASSUMED", visit);
    return [{ visit, place, held: true }];
  });
}
