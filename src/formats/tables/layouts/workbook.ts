// An Excel workbook (`.xlsx`). Each sheet that has a header is a table.
import type { CellObject, WorkBook, WorkSheet } from "@e965/xlsx";
import { quote } from "../../../domain/problems.ts";
import { DAY, HOUR, MINUTE } from "../../../domain/time.ts";
import type { Work } from "../../../domain/work.ts";
import type { Findings } from "../../shared/findings.ts";
import { admZip, sheetJs } from "../../shared/libraries.ts";
import { LINES_BETWEEN_PAUSES } from "../../shared/reading.ts";
import type { Archive } from "../../shared/syntax/zip.ts";
import { UNSAVED_FORMULA } from "../../shared/values/spreadsheet.ts";
import { MOST_COLUMNS, type Table, type TableLine } from "../table.ts";
import { findHeader, isMarked, isWhole } from "./find-header.ts";

/** The parts that hold cells and their formats. Pictures, macros and the rest stay packed. */
const NEEDED =
  /^(?:\[Content_Types\]\.xml|(?:xl\/)?_rels\/[^/]*|(?:docProps|xl|xl\/worksheets)\/(?!calcChain)[^/]+\.xml)$/i;
const MOST_MERGED_CELLS = 1_000_000;
/** The count of days that stands for 1 January 1970, in each of Excel's two calendars. */
const SERIAL_OF_1970 = { usual: 25_569, from1904: 24_107 };

export const isWorkbook = ({ members }: Archive): boolean => members.includes("xl/workbook.xml");

/** The library unpacks with no limit, so it is given only what has been unpacked within ours. */
function* repacked(archive: Archive): Work<Buffer | undefined> {
  const zip = new (admZip())();
  for (const member of archive.members.filter((path) => NEEDED.test(path))) {
    const bytes = archive.unpack(member);
    if (!bytes) return undefined;
    // It would make a cell for each that a link covers, and a link can cover a whole column.
    const xml = Buffer.from(bytes)
      .toString("latin1")
      .replace(/<(\w{1,20}:)?hyperlink\b/g, "<unread");
    zip.addFile(member, Buffer.from(xml, "latin1")).header.method = 0;
    yield;
  }
  return zip.toBuffer();
}

function parsed(bytes: Buffer): WorkBook | undefined {
  try {
    return sheetJs().read(bytes, {
      cellNF: true,
      cellText: false,
      cellHTML: false,
      sheetStubs: true,
    });
  } catch {
    return undefined;
  }
}

/** Excel takes `05:34:32` for a time, and keeps it as a part of a day. This is what was typed. */
function sexagesimal(days: number, format: string): string {
  const milliseconds = Math.round(Math.abs(days) * DAY * 1000);
  const seconds = Math.floor(milliseconds / 1000);
  const two = (value: number): string => (value < 10 ? `0${value}` : `${value}`);
  const last = two((milliseconds % (MINUTE * 1000)) / 1000);
  const sign = days < 0 ? "-" : "";
  if (!/h/i.test(format) && seconds < HOUR)
    return `${sign}${two(Math.floor(seconds / MINUTE))}:${last}`;
  const first = `${sign}${two(Math.floor(seconds / HOUR))}:${two(Math.floor(seconds / MINUTE) % 60)}`;
  return /s/i.test(format) || last !== "00" ? `${first}:${last}` : first;
}

/** A value and not how it is shown, which may be rounded. A date is in ISO 8601, with no zone. */
function textOf({ t: type, v: value, z, f: formula }: CellObject, serialOf1970: number): string {
  if (formula !== undefined && (value === undefined || type === "z")) return UNSAVED_FORMULA;
  if (type === "e") return sheetJs().utils.format_cell({ t: type, v: value }) || "#ERROR!";
  if (type === "z" || value === undefined) return "";
  if (type !== "n" || typeof z !== "string" || !sheetJs().SSF.is_date(z)) return String(value);
  const format = z.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]|AM\/PM/gi, "");
  if (!/[dy]|mmm/i.test(format)) return sexagesimal(Number(value), format);
  const date = new Date(Math.round((Number(value) - serialOf1970) * DAY) * 1000);
  if (Number.isNaN(date.getTime())) return String(value);
  return date.toISOString().replace(/(?:T00:00:00)?\.000Z$/, "");
}

/** A workbook has no quotes to set `#3 priority survey` apart from a comment. */
const mayBeComment = (cells: readonly string[]): boolean =>
  isMarked(cells[0]) && !(cells.length > 1 && /^#\d+\s/.test(cells[0]));

function* linesOf(sheet: WorkSheet, serialOf1970: number): Work<TableLine[]> {
  const rows = new Map<number, string[]>();
  let count = 0;
  for (const address of Object.keys(sheet).filter((key) => !key.startsWith("!"))) {
    if (++count % (10 * LINES_BETWEEN_PAUSES) === 0) yield;
    const text = textOf(sheet[address], serialOf1970).replace(/\r\n?/g, "\n");
    if (text === "") continue;
    const { r, c } = sheetJs().utils.decode_cell(address);
    const cells = rows.get(r) ?? [];
    rows.set(r, cells);
    while (cells.length < Math.min(c, MOST_COLUMNS)) cells.push("");
    cells[Math.min(Math.max(c, 0), MOST_COLUMNS)] = text;
  }
  // A cell that is merged down over several rows belongs to each of them.
  let room = MOST_MERGED_CELLS;
  for (const { s: first, e: last } of sheet["!merges"] ?? []) {
    const text = rows.get(first.r)?.[first.c];
    for (let r = first.r + 1; text && r <= last.r && room-- > 0; r++) {
      const cells = rows.get(r);
      while (cells && cells.length < first.c) cells.push("");
      if (cells) cells[first.c] = text;
    }
  }
  return [...rows]
    .sort(([a], [b]) => a - b)
    .map(([r, cells]) => ({ number: r + 1, cells, isMarked: mayBeComment(cells) }));
}

function tableOf(
  lines: readonly TableLine[],
  place: string,
): (Table & { isWhole: boolean }) | undefined {
  const header = findHeader({
    lines,
    textOf: ({ cells }) => cells.join(" ").replace(/^# /, ""),
    waysOf: ({ cells }) => [{ cells: cells.map((cell) => cell.trim()) }],
    cellsOf: ({ cells }) => cells,
  });
  if (!header) return undefined;
  const at = lines.indexOf(header.line);
  return {
    isWhole: isWhole(header.columns),
    placeOf: (number) => `${place}, row ${number}`,
    headerLine: header.line.number,
    headings: header.way.cells.map((text) => ({ text })),
    above: lines.slice(0, at),
    below: lines.slice(at + 1).values(),
  };
}

/** Undefined once an error is noted. A sheet that has cells and is not read is named in a warning. */
export function* workbookTables(
  name: string,
  archive: Archive,
  findings: Findings,
): Work<Table[] | undefined> {
  const bytes = yield* repacked(archive);
  if (!bytes) return undefined;
  const book = parsed(bytes);
  if (!book) return findings.error(name, "The workbook is damaged.");
  const serialOf1970 = SERIAL_OF_1970[book.Workbook?.WBProps?.date1904 ? "from1904" : "usual"];
  const sheets = [];
  for (const [i, title] of book.SheetNames.entries()) {
    const place = `${name}, sheet ${quote(String(title))}`;
    const sheet = Object.hasOwn(book.Sheets, title) ? book.Sheets[title] : undefined;
    const lines = sheet ? yield* linesOf(sheet, serialOf1970) : [];
    if (!sheet || book.Workbook?.Sheets?.[i]?.Hidden) {
      findings.warn(
        place,
        `The sheet is ${sheet ? "hidden" : "a chart, or is damaged"}, and is not read.`,
        "NOT_READ",
      );
    } else if (lines.length > 0) sheets.push({ place, table: tableOf(lines, place) });
  }
  const whole = sheets.filter(({ table }) => table?.isWhole);
  // With no whole table, one that is like a table is read, to be refused for what it lacks.
  const read = whole.length > 0 ? whole : sheets.filter(({ table }) => table).slice(0, 1);
  if (read.length === 0)
    return findings.error(name, 'No sheet has a header with the column "visit".');
  for (const { place } of sheets.filter((sheet) => !read.includes(sheet))) {
    findings.warn(
      place,
      "The sheet has no header of visits or of reports, and is not read.",
      "NOT_READ",
    );
  }
  return read.flatMap(({ table }) => table ?? []);
}
