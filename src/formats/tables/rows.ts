// Goes through a table's lines. Each is a row, is blank, a comment or a title, or is named in a message.
import { quote } from "../../domain/problems.ts";
import type { Work } from "../../domain/work.ts";
import { Field } from "../shared/field.ts";
import type { Findings } from "../shared/findings.ts";
import { aheadOfUtc, type Clock } from "../shared/values/clocks.ts";
import { placeholderKind, sayPlaceholder } from "../shared/values/spreadsheet.ts";
import { meant } from "./cells.ts";
import type { Column, Columns } from "./columns/choose.ts";
import type { Kind } from "./columns/names.ts";
import { looksLikeRow } from "./layouts/find-header.ts";
import type { Table, TableLine } from "./table.ts";

const ROWS_BETWEEN_PAUSES = 100;
const MOST_COMMENTS = 100_000;
const IDS: readonly Kind[] = ["proposal", "observation", "visit"];

export class Row {
  readonly place: string;
  readonly columns: Columns;
  readonly findings: Findings;
  private readonly texts: readonly string[];
  /** What each cell was meant as, once it has been asked for. */
  private readonly meanings: string[] = [];

  constructor(cells: readonly string[], place: string, columns: Columns, findings: Findings) {
    this.texts = cells;
    this.place = place;
    this.columns = columns;
    this.findings = findings;
  }

  /** What a cell holds, even if that only stands in for a value. */
  written(kind: Kind): string {
    return this.textIn(this.columns.get(kind));
  }

  /** A cell that is blank, or says that it has no value, has none. */
  cell(kind: Kind): Field {
    return this.field(kind, this.written(kind));
  }

  /** For a cell that must have a value, so that its error quotes what stands in for one. */
  needed(kind: Kind): Field {
    return this.cell(kind).holding(this.written(kind) || undefined);
  }

  /** The cells of every column of a kind. */
  cells(kind: Kind): Field[] {
    return this.columns.all(kind).map((column) => this.field(kind, this.textIn(column)));
  }

  /** The clock of a column of times. Its heading comes first, and then a column of zones. */
  clockOf(column: Column | undefined): Clock | undefined {
    const zone = column?.ahead === undefined ? this.cell("zone").given : undefined;
    if (!zone) return column;
    const ahead = aheadOfUtc(String(zone.value));
    return { ...column, ahead: ahead ?? zone.expected("a zone such as UTC, EDT or -04:00") };
  }

  /** Notes an error for each cell that holds one. An id's is noted when the id is read. */
  checkForErrorValues(): boolean {
    const spoilt = this.columns.inUse.filter(
      (column) => !IDS.includes(column.kind) && placeholderKind(this.textIn(column)) === "error",
    );
    for (const column of spoilt) this.cell(column.kind).error(sayPlaceholder(this.textIn(column)));
    return spoilt.length > 0;
  }

  private textIn(column: Column | undefined): string {
    if (!column) return "";
    this.meanings[column.index] ??= meant(this.texts[column.index] ?? "", column.kind);
    return this.meanings[column.index];
  }

  private field(kind: Kind, text: string): Field {
    const isBlank = text === "" || (!IDS.includes(kind) && placeholderKind(text));
    return new Field(isBlank ? undefined : text, `${this.place}, ${kind}`, this.findings);
  }
}

/** Data frames number their rows in an unnamed first column. Any other may hold what matters. */
function warnOfUnnamed({ cells }: TableLine, table: Table, findings: Findings): void {
  cells.forEach((cell, i) => {
    if (table.headings[i]?.text || (i === 0 ? /^\d*$/ : /^$/).test(cell.trim())) return;
    const message = `Column ${i + 1} has no heading, and is not read.`;
    findings.warn(table.placeOf(table.headerLine), message, "NOT_READ");
  });
}

/**
 * Whether a line that opens with `#` is a comment. A spreadsheet's errors open so, and so may a
 * name, which spreadsheets and data frames do not put in quotes.
 */
function isComment(line: TableLine, place: string, columns: Columns, findings: Findings): boolean {
  const [first, ...rest] = line.cells.map((cell) => cell.trim());
  if (placeholderKind(first) === "error")
    return /^#+$/.test(first) && !rest.some((cell) => /\d/.test(cell));
  const opensWithId = IDS.some((kind) => columns.get(kind)?.index === 0);
  if (opensWithId || line.fault || !first.startsWith("#") || !looksLikeRow(line.cells, columns))
    return true;
  if (/^#\d+(?:\s|$)/.test(first)) {
    findings.warn(
      place,
      `The line opens with ${quote(first)}, and is taken as a row and not as a comment.`,
      "ASSUMED",
    );
    return false;
  }
  const message = `The line opens with ${quote(first)}, and is taken as a comment. If it is a row, put that cell in double quotes, or take the # out.`;
  findings.warn(place, message, "NOT_READ");
  return true;
}

export function* forEachRow(
  table: Table,
  columns: Columns,
  findings: Findings,
  take: (row: Row) => void,
): Work<void> {
  for (const { cells, number, isMarked } of table.above) {
    if (isMarked || !looksLikeRow(cells, columns)) continue;
    const message = "The line is like a row, but stands above the header, and is not read.";
    findings.warn(table.placeOf(number), message, "NOT_READ");
  }
  let [count, passedOver] = [0, 0];
  for (const line of table.below) {
    if (++count % ROWS_BETWEEN_PAUSES === 0) yield;
    const { cells, fault } = line;
    if (cells.length === 0 && !fault) continue;
    const place = table.placeOf(line.number);
    const isIdle =
      (line.isMarked && isComment(line, place, columns, findings)) ||
      (!fault && cells.every((cell) => /^[\s-]*$/.test(cell))) ||
      (!fault && cells.every((cell, i) => cell.trim() === (table.headings[i]?.text ?? "")));
    if (isIdle && ++passedOver <= MOST_COMMENTS) continue;
    if (isIdle) {
      return findings.error(
        place,
        `The table has over ${MOST_COMMENTS} lines that are no rows.`,
        "LIMIT_EXCEEDED",
      );
    }
    if (findings.isFull || !findings.hasRoomFor(1, place)) return;
    if (fault) findings.error(place, fault);
    else {
      take(new Row(cells, place, columns, findings));
      warnOfUnnamed(line, table, findings);
    }
  }
}
