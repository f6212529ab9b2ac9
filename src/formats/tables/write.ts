import { csvStringify } from "../shared/libraries.ts";
import { printable } from "../shared/printable.ts";

type Cell = string | number | boolean | null;
type Row = Readonly<Record<string, Cell>>;

/** Spreadsheets pass over leading space before they look for a formula. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

function csv(table: readonly Cell[][]): string {
  return csvStringify().stringify(table as Cell[][], {
    // A reader that splits at semicolons or tabs must not find a formula at the start of a part.
    quoted_match: /[;\t\r\n]/,
    cast: { boolean: String, string: (text) => (FORMULA.test(text) ? `'${text}` : text) },
  });
}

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
  const texts = table.map((row) => row.map((cell) => printable(String(cell ?? ""))));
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
