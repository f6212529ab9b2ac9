// A cell as it was meant, without what spreadsheets and data frames add to it.
import type { Kind } from "./columns/names.ts";

const GROUPED_DIGITS = /^[1-9]\d{0,2}(?:[,.'\s]\d{3}){1,3}$/;
/** As Python and JSON write a list of texts. */
const LIST = /^\[(?:['"](.*)['"])?\]$/;

const asItIs = (text: string): string => text;
const withDecimalPoint = (text: string): string => text.replace(/^([^.,]*\d),(?=\d[^.,]*$)/, "$1.");
const asId = (text: string): string => text.replace(/^(\d+)[.,]0+$/, "$1");

/** A spreadsheet takes `17:34:32` for a time of day, and may save it as `5:34:32 PM`. */
const asCoordinate = (text: string): string =>
  withDecimalPoint(text).replace(
    /^(0?[1-9]|1[0-2])(:\d\d:\d\d) ([AP])M$/,
    (_, hour, rest, half) => `${(Number(hour) % 12) + (half === "P" ? 12 : 0)}${rest}`,
  );

const BY_KIND: Readonly<Partial<Record<Kind, (text: string) => string>>> = {
  proposal: (text) => (GROUPED_DIGITS.test(text) ? text.replace(/\D/g, "") : asId(text)),
  observation: asId,
  visit: asId,
  orbits: (text) => withDecimalPoint(text.replace(/(?<=\d) ?orbits?$/i, "")),
  ra: asCoordinate,
  dec: asCoordinate,
  requirements: (text) => text.replace(LIST, (_, items = "") => items.replace(/['"], ?['"]/g, ";")),
  target: asItIs,
  title: asItIs,
  coordinates: asItIs,
  planWindows: asItIs,
};

export function meant(cell: string, kind: Kind): string {
  const text = cell
    .trim()
    .replace(/^="(.*)"$|^b'(.*)'$/, "$1$2")
    .replace(/^'(?=[\d=+\-@])/, "");
  return (BY_KIND[kind] ?? withDecimalPoint)(text);
}
