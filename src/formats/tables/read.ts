// Reads tables of any layout. A workbook may have several, which are read as one file.
import { type ProposalId, visitId } from "../../domain/ids.ts";
import { quote } from "../../domain/problems.ts";
import { type Day, dayOf } from "../../domain/time.ts";
import type { Work } from "../../domain/work.ts";
import type { Reading, Source } from "../shared/reading.ts";
import { proposalIdOfName, stated } from "../shared/values/common-fields.ts";
import { parseInstantOn } from "../shared/values/dates.ts";
import { Reports } from "../status-report/reports.ts";
import { Columns } from "./columns/choose.ts";
import { EXPOSURE_NAMES } from "./columns/names.ts";
import { PlainRightAscensions } from "./doubts.ts";
import {
  kindsFor,
  purposeOf,
  sayUnderstood,
  unreadPositionFaults,
  warningsOfColumns,
} from "./purpose.ts";
import { withRemarks } from "./remarks.ts";
import { idOfRow } from "./row-id.ts";
import { newsOfRow } from "./row-news.ts";
import { forEachRow } from "./rows.ts";
import type { Table } from "./table.ts";
import { withUnitsRows } from "./units-rows.ts";
import { Proposals } from "./visits.ts";

type File = Pick<Source, "name" | "findings">;

interface Gathered {
  readonly proposals: Proposals;
  readonly reports: Reports;
  /** The days of a column that says when visits are expected. They only suggest a horizon. */
  readonly forecasts: Day[];
  rows: number;
  /** Whether visits are sized in hours alone, as Hubble's never are. */
  isInHours: boolean;
}

const IN_TITLE =
  /\b(?:proposal|program(?:me)?|GO)\b[\s:#-]{0,9}(?:(?:id|number)[\s:#]{0,9})?(\d{4,5})\b/i;
const IN_NAME = /(?:^|[/\\])[^\d/\\]{0,64}(?!20\d\d\D)(\d{4,5})[^\d/\\]{0,64}$/;

/** Observers keep a report for each program, and name the program once, in its title or its name. */
function proposalOfReport({ above }: Table, { name, findings }: File): ProposalId | undefined {
  const title = above.map(({ cells }) => cells.join(" ")).join("\n");
  const id = (IN_TITLE.exec(title) ?? IN_NAME.exec(name))?.[1];
  if (id)
    findings.warn(
      name,
      `The rows name no proposal, so they are taken to be of ${quote(id)}.`,
      "ASSUMED",
    );
  return id;
}

function* readRows(table: Table, columns: Columns, file: File, into: Gathered): Work<void> {
  const { findings } = file;
  const place = table.placeOf(table.headerLine);
  const purpose = purposeOf(columns);
  if (typeof purpose === "string") return findings.error(place, purpose);
  columns.keepOnly(kindsFor(purpose, columns));
  for (const message of warningsOfColumns(table.headings, columns, purpose))
    findings.warn(place, message, "NOT_READ");
  const faults = [...columns.faults, ...unreadPositionFaults(table.headings, columns, purpose)];
  for (const fault of faults) findings.error(place, fault);
  if (faults.length > 0) return;

  const { hasVisits, hasNews } = purpose;
  const forecast = columns.get("forecast");
  if (forecast)
    findings.warn(
      place,
      `The column ${quote(forecast.heading)} is used only to suggest a horizon.`,
      "NOT_READ",
    );
  into.isInHours ||= hasVisits && !columns.has("orbits");
  const isByExposure =
    !columns.has("status") &&
    (["visit", "start"] as const).some((kind) =>
      EXPOSURE_NAMES.test(columns.get(kind)?.name ?? ""),
    );
  let usual: ProposalId | undefined;
  const usualProposal = (): ProposalId | undefined => {
    usual ??= hasVisits ? proposalIdOfName(file) : proposalOfReport(table, file);
    return usual;
  };
  const rightAscensions = new PlainRightAscensions();
  yield* forEachRow(table, columns, findings, (row) => {
    into.rows++;
    rightAscensions.add(row);
    const id = idOfRow(row, columns.has("proposal") ? undefined : usualProposal);
    const isSpoilt = row.checkForErrorValues();
    const visit = id && visitId(id.proposal, id.number);
    const news = hasNews && visit && !isSpoilt ? newsOfRow(row, visit) : undefined;
    if (visit && news && isByExposure) into.reports.addExposure(visit, row.place, news);
    else if (visit && news) into.reports.add(visit, row.place, news);
    if (hasVisits) into.proposals.add(row, id, { isSpoilt, withdrawn: news?.withdrawn });
    const expected = forecast && parseInstantOn(forecast, row.written("forecast"));
    if (expected?.ok) into.forecasts.push(dayOf(expected.value));
  });
  rightAscensions.warnIfInHours(place, findings);
}

export function* readTables(tables: readonly Table[], file: File): Work<Reading | undefined> {
  const { name, findings } = file;
  const found: Gathered = {
    proposals: new Proposals(),
    reports: new Reports(findings),
    forecasts: [],
    rows: 0,
    isInHours: false,
  };
  const headed = tables
    .map((table) => withRemarks(withUnitsRows(table), findings))
    .map((table) => ({ table, columns: new Columns(table.headings) }));
  for (const { table, columns } of headed) yield* readRows(table, columns, file, found);
  const proposals = yield* found.proposals.complete(findings);
  if (found.rows === 0 && findings.errorCount === 0) {
    findings.error(tables[0].placeOf(tables[0].headerLine), "The table has no rows.");
  }
  const ifRefused = headed.flatMap(({ table, columns }) => {
    const said = sayUnderstood(table.headings, columns);
    return said ? `${table.placeOf(table.headerLine)}: ${said}` : [];
  });
  const days = found.forecasts.sort((a, b) => a - b);
  return stated({
    proposals,
    reports: found.reports.all,
    ifRefused: ifRefused.length > 0 ? ifRefused : undefined,
    span: days.length > 0 ? { firstDay: days[0], lastDay: days[days.length - 1] } : undefined,
    madeFor: found.isInHours ? { presets: ["jwst", "roman"], place: name } : undefined,
  });
}
