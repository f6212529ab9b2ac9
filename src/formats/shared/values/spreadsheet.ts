// What spreadsheets and data frames leave where a value should be.
import { quote } from "../../../domain/problems.ts";

/** Excel's, in any language, with those of LibreOffice and Google Sheets. `####` is a narrow cell. */
const FORMULA_ERROR =
  /^(?:#[¡¿]?\p{L}[\p{L}/0_.]{1,15}[!?]|#(?:N\/?[ABDV]|N\.A\.|Н\/Д|I\/T|SAKNAS|PUUTTUU|GETTING_DATA|UNCALCULATED)|#{3,}|Err:\d{3}|#?Error!?|[+-]?inf(?:inity)?|-?1\.#(?:INF|IND|QNAN))$/iu;
/** Stands for the result of a formula, in a workbook that a program wrote without working it out. */
export const UNSAVED_FORMULA = "#UNCALCULATED";
/** How pandas, R, astropy and databases write a value that they lack. */
const MISSING = /^(?:[+-]?NaN|NaT|NA|<NA>|NULL|missing|nil|\\N|masked|undefined)$/i;
/** What people type for "nothing". Python's `None` and astropy's `--` look the same. */
const NOTHING = /^(?:N\/A|n\.a\.|<?none>?|[-–—]+)$/i;

export function placeholderKind(text: string): "error" | "missing" | "nothing" | undefined {
  if (text.length > 20) return undefined;
  if (FORMULA_ERROR.test(text)) return "error";
  return MISSING.test(text) ? "missing" : NOTHING.test(text) ? "nothing" : undefined;
}

export const sayPlaceholder = (text: string): string =>
  text === UNSAVED_FORMULA
    ? "The cell has a formula with no result. Open the workbook in a spreadsheet, and save it."
    : `${quote(text)} is what a spreadsheet or a data frame writes where it has no value.`;

const AS_TEXT = "Format the column as text, and type the id again.";
const SCIENTIFIC = /^\d+(?:[.,]\d+E[+-]?|E[+-])\d+$/i;
const DATE =
  /^(?:\d\d?[-. ][a-z]{3}|[a-z]{3}[-. ]\d{2,4}|\d{1,4}([-/.])\d\d?\1\d{1,4}(?:[T ][\d:]+Z?)?)$/i;
const MONTH_OR_NONE = /^[^a-z]*(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|T|$)/i;

/** What a spreadsheet did to an id, if it shows. */
export function damageToId(text: string): string | undefined {
  const kind = placeholderKind(text);
  if (kind === "error" || (kind === "missing" && text.toUpperCase() !== "NA")) {
    return sayPlaceholder(text);
  }
  if (!SCIENTIFIC.test(text)) return undefined;
  return `${quote(text)} is an id that a spreadsheet has rewritten in scientific notation, which loses digits. ${AS_TEXT}`;
}

/** A spreadsheet takes `7/01` for the first of July. */
export const damageToVisitId = (text: string): string | undefined =>
  DATE.test(text) && MONTH_OR_NONE.test(text)
    ? `${quote(text)} is an id that a spreadsheet has turned into a date. ${AS_TEXT}`
    : damageToId(text);
