import { isDeepStrictEqual } from "node:util";
import { type VisitId, visitId } from "../../domain/ids.ts";
import type { VisitReport } from "../../domain/submission.ts";
import type { Work } from "../../domain/work.ts";
import * as common from "../common-fields.ts";
import type { Reading, Source } from "../reading.ts";
import type { Column, Header } from "./header.ts";
import { idOfRow } from "./row-id.ts";
import { forEachRow } from "./rows.ts";

export const EXECUTION_COLUMNS: readonly Column[] = ["proposal", "visit", "start", "orient"];

export function* readExecutions(header: Header, source: Source): Work<Reading> {
  const reports = new Map<VisitId, VisitReport>();
  yield* forEachRow(header, source, (row) => {
    const id = idOfRow(row);
    const execution = common.execution(row.cell("start"), row.cell("orient").given);
    if (!id || !execution) return;
    const visit = visitId(id.proposal, id.number);
    const first = reports.get(visit);
    if (!first) reports.set(visit, { visit, place: row.place, execution });
    else if (!isDeepStrictEqual(first.execution, execution)) {
      const message = `Visit ${visit} has two different executions. The first is at ${first.place}.`;
      source.findings.error(row.place, message);
    }
  });
  return { reports: [...reports.values()] };
}
