// CSV and TSV. The header tells a table of visits from a table of executions.
import { didYouMean, quote } from "../../domain/problems.ts";
import type { Work } from "../../domain/work.ts";
import { atLine, type Reading, type Source } from "../reading.ts";
import { EXECUTION_COLUMNS, readExecutions } from "./executions.ts";
import { type Column, type Header, isWhole } from "./header.ts";
import { readVisits, VISIT_COLUMNS } from "./visits.ts";

/** Why the kind of table cannot be told, if it cannot. */
function doubtOf(header: Header): string | undefined {
  const { columns, headings } = header;
  const has = (column: Column): boolean => columns.includes(column);
  if (!isWhole(header)) {
    const near = headings.map(
      (heading, i) => !columns[i] && didYouMean(heading, ["orbits", "start"]),
    );
    return `A table of visits needs the column "orbits", and a table of executions "start".${near.find(Boolean) ?? ""}`;
  }
  if (has("orbits") && has("start") && !has("ra") && !has("body") && !has("requirements")) {
    return 'The table could hold visits, as it has "orbits", or executions, as it has "start". Take one of the two columns out.';
  }
  return undefined;
}

function checkColumns(header: Header, read: readonly Column[], source: Source): void {
  const { columns, headings } = header;
  const place = atLine(source, header.line);
  const absent = read.filter((column) => !columns.includes(column));
  columns.forEach((column, i) => {
    const heading = quote(headings[i]);
    const first = columns.indexOf(column);
    if (!column || !read.includes(column)) {
      // An unnamed column is warned of only once a row has something in it.
      if (headings[i] === "") return;
      const advice = column ? "" : didYouMean(headings[i], absent);
      source.findings.warn(place, `The column ${heading} is not read.${advice}`, "NOT_READ");
    } else if (first < i && column !== "requirements") {
      const message = `The columns ${quote(headings[first])} and ${heading} both give the ${column}. Keep one of the two.`;
      source.findings.error(place, message);
    }
  });
}

export function* readTable(header: Header, source: Source): Work<Reading | undefined> {
  const { findings } = source;
  const place = atLine(source, header.line);
  const doubt = doubtOf(header);
  if (doubt) return findings.error(place, doubt);
  const holdsVisits = header.columns.includes("orbits");
  checkColumns(header, holdsVisits ? VISIT_COLUMNS : EXECUTION_COLUMNS, source);
  const reading = yield* (holdsVisits ? readVisits : readExecutions)(header, source);
  const isEmpty = (reading.proposals ?? reading.reports)?.length === 0;
  return isEmpty && findings.errorCount === 0
    ? findings.error(place, "The table has no rows.")
    : reading;
}
