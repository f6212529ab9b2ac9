import { quote } from "../../domain/problems.ts";
import type { Work } from "../../domain/work.ts";
import { Field } from "../field.ts";
import { csvParse } from "../libraries.ts";
import { atLine, type Source } from "../reading.ts";
import type { Column, Header } from "./header.ts";

const CHARACTERS_BETWEEN_PAUSES = 16 * 1024;
const NUMERIC: readonly Column[] = ["orbits", "ra", "dec", "orient", "priority"];
const IDS: readonly Column[] = ["proposal", "visit"];
const GROUPED_DIGITS = /^[1-9]\d{0,2}(?:[,.'\s]\d{3}){1,3}$/;
/** A spreadsheet's errors begin the same way, and their rows must not vanish. */
const COMMENT = /^#(?!N\/A|[A-Z/0]+[!?]|#+$)/;
const NO_VALUE = /^(?:N\/?A|#N\/A|NaN|null|none|-+)$/i;

/** A cell as it was meant, without what spreadsheets and data frames add to it. */
function meant(cell: string, column: Column): string {
  const text = cell
    .trim()
    .replace(/^="(.*)"$/, "$1")
    .replace(/^'(?=[\d=+\-@])/, "");
  if (column === "proposal" && GROUPED_DIGITS.test(text)) return text.replace(/\D/g, "");
  if (IDS.includes(column)) return text.replace(/^(\d+)[.,]0+$/, "$1");
  if (NO_VALUE.test(text)) return "";
  return NUMERIC.includes(column) ? text.replace(/^([^.,]*\d),(?=\d[^.,]*$)/, "$1.") : text;
}

export class Row {
  readonly place: string;
  private readonly texts: readonly string[];
  private readonly header: Header;
  private readonly source: Source;

  constructor(cells: readonly string[], line: number, header: Header, source: Source) {
    this.place = atLine(source, line);
    this.texts = cells;
    this.header = header;
    this.source = source;
  }

  /** The cells of every column of a kind. A blank one has no value. */
  cells(column: Column): Field[] {
    return this.header.columns.flatMap((kind, i) => (kind === column ? this.field(column, i) : []));
  }

  cell(column: Column): Field {
    return this.field(column, this.header.columns.indexOf(column));
  }

  private field(column: Column, index: number): Field {
    const value = meant(this.texts[index] ?? "", column) || undefined;
    return new Field(value, `${this.place}, ${column}`, this.source.findings);
  }
}

type Records = { cells: string[]; line: number }[];

const countLineEnds = (text: string): number => text.split("\n").length - 1;

/** The records of some whole lines, or the line of a quote that they do not close. */
function recordsOf(text: string, delimiter: string): Records | number {
  const records: Records = [];
  let lastLine = 0;
  try {
    csvParse().parse(text, {
      delimiter,
      record_delimiter: "\n",
      relax_quotes: true,
      relax_column_count: true,
      skip_empty_lines: true,
      on_record(cells, { lines }) {
        records.push({ cells, line: lines - countLineEnds(cells.join("")) });
        lastLine = lines;
        return null;
      },
    });
    return records;
  } catch {
    return lastLine + 1;
  }
}

/** Why a record does not fit the header, if it does not. */
function misfit(
  cells: readonly string[],
  header: Header,
  isUnfinished: boolean,
): string | undefined {
  const count = `The row has ${cells.length} cells, where the header has ${header.columns.length}`;
  if (isUnfinished && cells.length < header.columns.length)
    return `${count}, so the file was cut off.`;
  if (cells.slice(header.columns.length).every((cell) => cell.trim() === "")) return undefined;
  return `${count}. Put double quotes round any cell that holds ${quote(header.delimiter)}.`;
}

/** Data frames number their rows in an unnamed first column. Any other may hold what matters. */
function warnOfUnnamed(cells: readonly string[], header: Header, source: Source): void {
  header.headings.forEach((heading, i) => {
    if (heading !== "" || (i === 0 ? /^\d*$/ : /^$/).test(cells[i]?.trim() ?? "")) return;
    const message = `Column ${i + 1} has no heading, and is not read.`;
    source.findings.warn(atLine(source, header.line), message, "NOT_READ");
  });
}

/** Passes over empty rows, comments and repeats of the header. */
export function* forEachRow(header: Header, source: Source, take: (row: Row) => void): Work<void> {
  const { text, findings } = source;
  let [start, linesBefore, size] = [header.end, header.line, CHARACTERS_BETWEEN_PAUSES];
  while (start < text.length && !findings.isFull) {
    yield;
    const end = text.indexOf("\n", start + size) + 1 || text.length;
    const piece = text.slice(start, end);
    const records = recordsOf(piece, header.delimiter);
    if (typeof records === "number") {
      // A quoted cell may run on past the piece. Doubling keeps the whole cost linear.
      size = 2 * piece.length;
      if (end < text.length) continue;
      const message = "A double quote is never closed, so the file may have been cut off.";
      return void findings.error(atLine(source, linesBefore + records), message);
    }
    for (const record of records) {
      const { cells, line } = record;
      const isHeader = cells.every((cell, i) => cell.trim() === header.headings[i]);
      if (isHeader || COMMENT.test(cells[0]) || cells.every((cell) => cell.trim() === "")) continue;
      const fault = misfit(cells, header, record === records.at(-1) && !piece.endsWith("\n"));
      if (fault) findings.error(atLine(source, linesBefore + line), fault);
      else take(new Row(cells, linesBefore + line, header, source));
      warnOfUnnamed(cells, header, source);
    }
    [start, linesBefore, size] = [
      end,
      linesBefore + countLineEnds(piece),
      CHARACTERS_BETWEEN_PAUSES,
    ];
  }
}
