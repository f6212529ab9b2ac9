// The rows of units and of types that VizieR, MAST, IPAC and astropy put below the names.
import { type Column, namedColumns } from "./columns/choose.ts";
import { isUnitOf } from "./columns/heading.ts";
import type { Heading, Table, TableLine } from "./table.ts";

const MOST_LINES = 6;
const TYPE =
  /^(?:str(?:ing|\d*)|bytes\d*|char|text|object|u?int(?:eger|\d*)|long|float\d*|double|real|bool(?:ean)?|date|ra|dec|null|\d*[SN])$/;

const plain = (cell = ""): string =>
  cell
    .replace(/^\s*#@?/, "")
    .trim()
    .replace(/^-+$/, "");

/** A row of types has one in every column. Visit `1N` has a type's name, but its row has values. */
const holdsTypes = ({ cells }: TableLine, columns: readonly Column[]): boolean =>
  columns.every(({ index }) => TYPE.test(plain(cells[index])));

/** It names no visit, and some unit that is known. One that is not known is refused with its heading. */
function holdsUnits({ cells }: TableLine, columns: readonly Column[]): boolean {
  const cellOf = ({ index }: Column): string => plain(cells[index]);
  return (
    columns.every((column) => column.kind !== "visit" || cellOf(column) === "") &&
    columns.every((column) => !/^[+-]?\d/.test(cellOf(column))) &&
    columns.some((column) => isUnitOf(column.kind, cellOf(column)))
  );
}

function withUnits(headings: readonly Heading[], { cells }: TableLine): Heading[] {
  return headings.map((heading, i) => {
    const { text, meaning = text } = heading;
    return plain(cells[i]) === "" ? heading : { text, meaning: `${meaning} (${plain(cells[i])})` };
  });
}

/** The table with those rows taken into its headings. */
export function withUnitsRows(table: Table): Table {
  let { headings } = table;
  const columns = namedColumns(headings);
  const others: TableLine[] = [];
  for (let i = 0; i < MOST_LINES; i++) {
    const { done, value: line } = table.below.next();
    if (done) break;
    if (!line.fault && holdsTypes(line, columns)) continue;
    if (!line.fault && holdsUnits(line, columns)) headings = withUnits(headings, line);
    else if (others.push(line) && !line.isMarked && line.cells.some((cell) => plain(cell) !== ""))
      break;
  }
  function* below(): Generator<TableLine> {
    yield* others;
    yield* table.below;
  }
  return { ...table, headings, below: below() };
}
