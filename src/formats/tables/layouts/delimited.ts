// Cells that are parted by a comma, a tab, a semicolon or a bar.
import type { Options } from "csv-parse/sync";
import { csvParse } from "../../shared/libraries.ts";

export const DELIMITERS = [",", "\t", ";", "|"];

function parsed(text: string, options: Options): string[] | undefined {
  try {
    const records: string[][] = csvParse().parse(text, { record_delimiter: "\n", ...options });
    return records.length === 1 ? records[0] : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Undefined where a quote opens a cell and does not close it. Within one line, a quote inside a
 * cell is let stand, as it marks seconds of arc. Across lines it could hide a row.
 */
export function splitDelimited(text: string, delimiter: string): string[] | undefined {
  const plain = text.split(delimiter);
  if (!plain.some((cell) => cell.trimStart().startsWith('"'))) return plain;
  // The library's errors are costly, so the commonest are foreseen.
  const quotes = text.split('"').length - 1;
  if (quotes === 1) return undefined;
  const strict = quotes % 2 === 0 ? parsed(text, { delimiter, trim: true }) : undefined;
  if (strict || text.includes("\n")) return strict;
  const cells = parsed(text, { delimiter, ltrim: true, relax_quotes: true })?.map((cell) =>
    cell.trim().replace(/^"([^"]*)"$/, "$1"),
  );
  return cells?.some((cell) => cell.startsWith('"') && cell.includes(delimiter))
    ? undefined
    : cells;
}
