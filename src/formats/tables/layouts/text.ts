// A table in plain text: CSV and its kin, columns parted by spaces, and IPAC's columns under bars.
import { quote } from "../../../domain/problems.ts";
import { startsRequirement } from "../../requirements/read.ts";
import { atLine, type Line, linesOf, type Source } from "../../shared/reading.ts";
import type { Columns } from "../columns/choose.ts";
import { meaningOf } from "../columns/heading.ts";
import type { Table, TableLine } from "../table.ts";
import { DELIMITERS, splitDelimited } from "./delimited.ts";
import { type Candidate, findHeader, isMarked, isWhole, looksLikeRow } from "./find-header.ts";
import { cellsOfWords, headingsOf, type Span, wordsOf } from "./spaced.ts";

const LONGEST_HEADER = 16 * 1024;
const LONGEST_ROW = 256 * 1024;
const FULL_ID = /\d\/\w/;
/** A line of dashes, or the fence round a table that was copied from Markdown. */
const RULE = /^[\s#|+:]*[-=]{2}[-=\s|+:]*$|^```\w*$/;

/** How the lines of one table are cut. */
export interface Layout extends Candidate {
  /** What parts the cells, for a message. */
  readonly delimiter: string;
  /** Undefined where a quote is not closed. */
  split(text: string): string[] | undefined;
}

/** A space takes the place of the mark, so that all else keeps its column. */
const unmarked = (text: string): string => text.replace(/^(\s*)#/, "$1 ");

const spansOf = (text: string, pattern: RegExp): Span[] =>
  Array.from(text.matchAll(pattern), ({ 0: run, index }) => ({
    text: run,
    start: index,
    end: index + run.length,
  }));

export function delimitedLayout(header: string, delimiter: string): Layout {
  const cells = (splitDelimited(header, delimiter) ?? []).map((cell) => cell.trim());
  const bars = delimiter === "|" && header.startsWith("|") ? spansOf(header, /[^|]+/g) : undefined;
  const split = (text: string): string[] | undefined => {
    if (!bars || text.includes("|")) return splitDelimited(text, delimiter);
    // IPAC's rows have no bars, and each cell stands between two of the header's.
    const isBetween = bars.every(({ start }) => (text[start - 1] ?? " ") === " ");
    const cut = bars.map(({ start }, i) => text.slice(start, bars[i + 1]?.start));
    return isBetween ? ["", ...cut, ""] : [text];
  };
  return { cells, delimiter, split };
}

function spacedLayout(headings: readonly Span[], next: readonly string[]): Layout {
  const widths = next
    .filter((text) => text.length <= LONGEST_HEADER && RULE.test(text))
    .map((rule) => spansOf(rule, /[-=]+/g))
    .find(({ length }) => length === headings.length);
  const endsInText = /requirement|constraint/i.test(headings[headings.length - 1].text);
  const kinds = headings.map(({ text }) => meaningOf(text)?.kind);
  const raAt = kinds.findIndex((kind, i) => kind === "ra" && kinds[i + 1] === "dec");
  const spacing = { headings, widths, endsInText, raAt: raAt < 0 ? undefined : raAt };
  const split = (text: string): string[] | undefined => {
    const words = wordsOf(text);
    return words && cellsOfWords(words, spacing);
  };
  return { cells: headings.map(({ text }) => text), isSpaced: true, delimiter: " ", split };
}

function layoutsOf({ text }: Line, next: readonly string[]): Layout[] {
  if (text.length > LONGEST_HEADER) return [];
  // A `#` alone before the first delimiter heads a column of serial numbers.
  const header = /^#[,;|]/.test(text) ? text : unmarked(text);
  const delimited = DELIMITERS.filter((mark) => header.includes(mark)).map((mark) =>
    delimitedLayout(header, mark),
  );
  if (/[,;|\t]/.test(header.replace(/\([^()]*\)/g, ""))) return delimited;
  return [...delimited, ...headingsOf(header).map((headings) => spacedLayout(headings, next))];
}

const countQuotes = (text: string): number => text.split('"').length - 1;

function sayUnclosed(line: string, isLast: boolean): string {
  if (isLast) return "A double quote is never closed, so the file may have been cut off.";
  const opening = /(?:^|[,;|\s])"(?![^"]*(?:""[^"]*)*"\s*(?:[,;|\s]|$))(.*)/.exec(
    line.slice(0, 2000),
  );
  const where = opening ? `The double quote before ${quote(opening[1])}` : "A double quote";
  return `${where} is not closed in its row. Close it, or take it out.`;
}

/** Whether a line is a row, once quotes are set aside. A bare number is too common to tell by. */
function isRowWithin(line: string, first: string, layout: Layout, columns: Columns): boolean {
  const [cells, opening] = [line, first].map((text) =>
    text.replaceAll('"', "").split(layout.isSpaced ? /(?<=\S)\s+/ : layout.delimiter),
  );
  if (!looksLikeRow(cells, columns)) return false;
  const width = layout.cells.length;
  // A requirement may by chance have as many words as there are columns.
  const isRequirement = (columns.get("requirements")?.index ?? 0) > 0 && startsRequirement(line);
  const isFull = layout.isSpaced ? cells.length === width && !isRequirement : cells.length >= width;
  // Where the cell stands before the id, the line that closes it has its own row's id.
  const isOwnId = line.includes('"') && !FULL_ID.test(first);
  const hasOtherId = FULL_ID.test(cells[columns.get("visit")?.index ?? 0]) && !isOwnId;
  return (isFull && opening.length >= width) || hasOtherId;
}

/** A cell in quotes may run over several lines, but not over one that is a row in its own right. */
function runOn(
  first: string,
  lines: Iterator<Line>,
  layout: Layout,
  columns: Columns,
): string[] | undefined {
  let [text, quotes] = [first, countQuotes(first)];
  while (quotes % 2 === 1 && text.length <= LONGEST_ROW) {
    const { done, value } = lines.next();
    if (done) return undefined;
    if (isRowWithin(value.text, first, layout, columns)) return undefined;
    text += `\n${value.text}`;
    quotes += countQuotes(value.text);
  }
  return text.length <= LONGEST_ROW ? layout.split(text) : undefined;
}

function misfit(
  cells: readonly string[],
  layout: Layout,
  isUnfinished: boolean,
): string | undefined {
  const width = layout.cells.length;
  const count = `The row has ${cells.length} cells, where the header has ${width}`;
  if (isUnfinished && cells.length < width) return `${count}, so the file was cut off.`;
  if (layout.isSpaced) {
    const advice =
      'Put double quotes round any cell that holds a space, and write "" for an empty one.';
    return cells.length === width ? undefined : `${count}. ${advice}`;
  }
  if (cells.slice(width).every((cell) => cell.trim() === "")) return undefined;
  return `${count}. Put double quotes round any cell that holds ${quote(layout.delimiter)}.`;
}

/** The lines after the header. A quote that is not closed ends them, as the rest cannot be judged. */
export function* linesBelow(
  source: Source,
  header: number,
  layout: Layout,
  columns: Columns,
): Generator<TableLine> {
  const lines = linesOf(source.text);
  for (const { text, number, end } of lines) {
    if (number <= header) continue;
    if (text.length > LONGEST_ROW && /\S/.test(text) && !isMarked(text)) {
      yield { number, cells: [], fault: `The row is longer than ${LONGEST_ROW} characters.` };
    } else if (text.length > LONGEST_ROW || !/[^\s,;|]/.test(text) || RULE.test(text)) {
      yield { number, cells: [] };
    } else if (isMarked(text)) {
      const cells = layout.split(
        layout.isSpaced && /^\s*#\s/.test(text) ? unmarked(text) : text,
      ) ?? [text];
      yield { number, cells, isMarked: true, fault: misfit(cells, layout, false) };
    } else {
      const cells = layout.split(text) ?? runOn(text, lines, layout, columns);
      const isCut = end === source.text.length;
      if (!cells) return yield { number, cells: [], fault: sayUnclosed(text, isCut) };
      yield { number, cells, fault: misfit(cells, layout, isCut) };
    }
  }
}

/** Words with one number among them, as in `Visits of cycle 35`, which may fall under `visit`. */
const isProse = (text: string): boolean => /^\s*\p{L}\D*\d+\D*$/u.test(text);

export interface TextTable extends Table {
  /** Whether the text can be nothing else. A line of a program may look like a header. */
  readonly isCertain: boolean;
}

export function findTextTable(source: Source): TextTable | undefined {
  const top: Line[] = [];
  const header = findHeader({
    lines: (function* () {
      for (const line of linesOf(source.text)) yield top[top.push(line) - 1];
    })(),
    textOf: ({ text }) => text,
    waysOf: (line) =>
      layoutsOf(line, source.text.slice(line.end, line.end + 4 * LONGEST_HEADER).split("\n", 4)),
    cellsOf: ({ text }, layout) => (text.length <= LONGEST_ROW && layout.split(text)) || [],
  });
  if (!header) return undefined;
  const { line, way: layout, columns, hasRow } = header;
  return {
    isCertain: hasRow && isWhole(columns) && !layout.isSpaced,
    placeOf: (number) => atLine(source, number),
    headerLine: line.number,
    headings: layout.cells.map((text) => ({ text })),
    above: top
      .slice(0, line.number - 1)
      .filter(({ text }) => text.length <= LONGEST_ROW)
      .map(({ text, number }) => ({
        number,
        cells:
          layout.isSpaced && isProse(text)
            ? [text]
            : (layout.split(text) ?? text.split(layout.delimiter)),
        isMarked: isMarked(text),
      })),
    below: linesBelow(source, line.number, layout, columns),
  };
}
