import { csvParse } from "../libraries.ts";
import { linesOf } from "../reading.ts";

/** Each column's headings, in lower case with only letters and digits. */
const HEADINGS = {
  proposal: "proposal proposalid program programid programme propid",
  visit: "visit visitid visitnumber visitno id",
  orbits: "orbits numorbits norbits numberoforbits",
  target: "target targetname targname",
  ra: "ra rightascension",
  dec: "dec declination",
  body: "body",
  requirements: "requirements requirement visitrequirements specialrequirements constraints",
  title: "title",
  priority: "priority",
  start: "start starttime startdate actualstart executed executiontime executiondate date time",
  orient: "orient orientation angle",
} as const;

export type Column = keyof typeof HEADINGS;

const COLUMNS = new Map(
  Object.entries(HEADINGS).flatMap(([column, headings]) =>
    headings.split(" ").map((heading): [string, Column] => [heading, column as Column]),
  ),
);
/** Units that agree with how the column is read. `RA (hours)` is not one, so it is not read. */
const UNIT = /(?:degrees|deg|utc|ut|j2000|icrs|hms|dms)+$/;
const DELIMITERS = [",", "\t", ";", "|"];
const LONGEST_HEADER = 4096;
const MOST_LINES_ABOVE = 100;

export interface Header {
  readonly line: number;
  /** Where the rows begin in the text. */
  readonly end: number;
  readonly delimiter: string;
  readonly headings: readonly string[];
  readonly columns: readonly (Column | undefined)[];
}

function columnOf(heading: string): Column | undefined {
  const bare = heading.toLowerCase().replace(/[^a-z0-9]/g, "");
  if (bare.length > 64) return undefined;
  return /^requirements?\d+$/.test(bare)
    ? "requirements"
    : (COLUMNS.get(bare) ?? COLUMNS.get(bare.replace(UNIT, "")));
}

function cellsOf(line: string, delimiter: string): string[] {
  try {
    const [cells = []] = csvParse().parse(line, { delimiter, relax_quotes: true });
    return cells.map((cell) => cell.trim());
  } catch {
    return [];
  }
}

/** A bare `id` is the visit only where no other column is. */
function columnsOf(headings: readonly string[]): (Column | undefined)[] {
  const columns = headings.map(columnOf);
  const hasTwo = columns.indexOf("visit") !== columns.lastIndexOf("visit");
  return columns.map((column, i) => (hasTwo && /^id$/i.test(headings[i]) ? undefined : column));
}

/** Whether the header has what either kind of table needs. */
export const isWhole = ({ columns }: Header): boolean =>
  columns.includes("orbits") || columns.includes("start");

/** The first whole header, or else the first line that is like one. A title is passed over. */
export function findHeader(text: string): Header | undefined {
  let end = 0;
  let likeness: Header | undefined;
  for (const { text: line, number } of linesOf(text)) {
    if (number > MOST_LINES_ABOVE) break;
    end += line.length + 1;
    if (line.length > LONGEST_HEADER || !/visit|id/i.test(line)) continue;
    for (const delimiter of DELIMITERS.filter((mark) => line.includes(mark))) {
      const headings = cellsOf(line, delimiter);
      const columns = columnsOf(headings);
      if (columns.includes("visit") && columns.some((column) => column && column !== "visit")) {
        const header = { line: number, end, delimiter, headings, columns };
        if (isWhole(header)) return header;
        likeness ??= header;
      }
    }
  }
  return likeness;
}
