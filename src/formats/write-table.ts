import { csvStringify } from "./libraries.ts";

type Cell = string | number | boolean | null;
type Row = Readonly<Record<string, Cell>>;

/** Spreadsheets pass over leading space before they look for a formula. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** Control characters, line separators, and the marks that reverse the direction of text. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;
const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function csv(table: readonly Cell[][]): string {
  return csvStringify().stringify(table as Cell[][], {
    // A reader that splits at semicolons or tabs must not find a formula at the start of a part.
    quoted_match: /[;\t\r\n]/,
    cast: { boolean: String, string: (text) => (FORMULA.test(text) ? `'${text}` : text) },
  });
}

const printable = (cell: Cell): string =>
  String(cell ?? "").replace(
    UNPRINTABLE,
    (mark) => ESCAPES[mark] ?? `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** In a terminal an accent takes no column, and an East Asian character or an emoji takes two. */
const widthOf = (text: string): number =>
  /[^ -~]/.test(text)
    ? [
        ...text
          .replace(/\p{M}/gu, "")
          .replace(/[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}\p{Emoji_Presentation}]/gu, "  "),
      ].length
    : text.length;

function aligned(table: readonly Cell[][]): string {
  const texts = table.map((row) => row.map(printable));
  const columns = table[0].map((_, i) => ({
    width: texts.reduce((widest, row) => Math.max(widest, widthOf(row[i])), 0),
    isNumeric: table.some((row) => typeof row[i] === "number"),
  }));
  const padded = (text: string, i: number): string => {
    const gap = " ".repeat(columns[i].width - widthOf(text));
    return columns[i].isNumeric ? gap + text : text + gap;
  };
  return texts.map((row) => `${row.map(padded).join("  ").trimEnd()}\n`).join("");
}

/** The named columns of some rows, in that order. The text ends with a line end. */
export function writeTable(
  columns: readonly string[],
  rows: readonly Row[],
  format: "csv" | "json" | "table",
): string {
  const cells = rows.map((row) => columns.map((column) => row[column] ?? null));
  if (format === "csv") return csv([[...columns], ...cells]);
  if (format === "table") return aligned([[...columns], ...cells]);
  const objects = cells.map((row) => Object.fromEntries(columns.map((key, i) => [key, row[i]])));
  return `${JSON.stringify(objects, null, 2)}\n`;
}
