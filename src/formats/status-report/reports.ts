import { isDeepStrictEqual } from "node:util";
import { isSameAttempt } from "../../domain/attempts.ts";
import type { VisitId } from "../../domain/ids.ts";
import { unite } from "../../domain/intervals.ts";
import type { VisitReport } from "../../domain/submission.ts";
import type { Execution } from "../../domain/visit.ts";
import type { Findings } from "../shared/findings.ts";
import type { News } from "./statuses.ts";

const isMishap = ({ failed, skipped, execution }: News): boolean =>
  Boolean(failed || skipped || execution?.failed);

/** A table may give each piece of a plan window a row. */
const isWindow = (news: News): boolean => Object.keys(news).join() === "planWindows";

const byStart = (a: Execution, b: Execution): number =>
  a.start - b.start || Number(a.failed ?? false) - Number(b.failed ?? false);

/** The last flight stands, and outweighs a mishap that was no flight or has no time. */
function joined(earlier: VisitReport, news: News): VisitReport {
  const windows = [earlier, news].flatMap(({ planWindows = [] }) => planWindows);
  const all = { ...earlier, ...news, ...(windows.length > 0 && { planWindows: unite(windows) }) };
  const { failed, skipped, ...both } = all;
  const flights = [earlier.execution, news.execution].filter((flight) => flight !== undefined);
  const execution = flights.sort(byStart).at(-1);
  return execution ? { ...both, execution } : all;
}

/** One report for each visit, though a visit that was tried again is listed for each try. */
export class Reports {
  private readonly reports = new Map<VisitId, VisitReport>();
  /** The one entry of each visit that is not a failed or skipped try. */
  private readonly standing = new Map<VisitId, { news: News; place: string }>();
  private readonly findings: Findings;

  constructor(findings: Findings) {
    this.findings = findings;
  }

  get all(): VisitReport[] {
    return [...this.reports.values()];
  }

  /** An archive has a row for each exposure. A visit starts with the first of those of one flight. */
  addExposure(visit: VisitId, place: string, news: News): void {
    const known = this.reports.get(visit)?.execution;
    if (known && news.execution && isSameAttempt(known, news.execution)) {
      if (news.execution.start < known.start) this.reports.set(visit, { visit, place, ...news });
    } else this.add(visit, place, news);
  }

  add(visit: VisitId, place: string, news: News): void {
    if (!isMishap(news)) {
      const first = this.standing.get(visit);
      if (!first) this.standing.set(visit, { news, place });
      else if (!isDeepStrictEqual(first.news, news) && !(isWindow(first.news) && isWindow(news))) {
        const fault =
          first.news.execution && news.execution
            ? "has two different executions"
            : "is given twice";
        this.findings.error(place, `Visit ${visit} ${fault}. The first is at ${first.place}.`);
      }
    }
    const earlier = this.reports.get(visit);
    this.reports.set(visit, earlier ? joined(earlier, news) : { visit, place, ...news });
  }
}
