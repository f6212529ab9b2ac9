// Finds the header among the first lines, which may be a title, comments, or both.
import { toVisitId } from "../../../domain/ids.ts";
import { partsOfVisitId, readVisitNumber } from "../../shared/values/visit-numbers.ts";
import { Columns } from "../columns/choose.ts";
import { MOST_COLUMNS } from "../table.ts";

const MOST_TITLE_LINES = 100;
const MOST_LINES_ABOVE = 2000;
/** Every header has one of these, so most other lines need no closer look. */
const KEY_WORD = /visit|set|root|id|orbit|hours|dec|de[j_]/i;

/** One way to take a line as a header. */
export interface Candidate {
  readonly cells: readonly string[];
  /** Whether only spaces part its cells, as they part the words of a title. */
  readonly isSpaced?: boolean;
}

export interface Header<Line, Way extends Candidate> {
  readonly line: Line;
  readonly way: Way;
  readonly columns: Columns;
  /** Whether a line below it has a visit where it says. */
  readonly hasRow: boolean;
}

export interface Lines<Line, Way extends Candidate> {
  readonly lines: Iterable<Line>;
  textOf(line: Line): string;
  waysOf(line: Line): Way[];
  cellsOf(line: Line, way: Way): readonly string[];
}

export const isMarked = (text: string): boolean => /^\s*#/.test(text);

export function looksLikeRow(cells: readonly string[], columns: Columns): boolean {
  const visit = cells[columns.get("visit")?.index ?? -1]?.trim() ?? "";
  const isId =
    toVisitId(visit) ?? (/\d|^[A-Z]{2}$/.test(visit) && readVisitNumber(partsOfVisitId(visit)[1]));
  return Boolean(isId) && cells.filter((cell) => cell.trim() !== "").length > 1;
}

/** Whether the columns are all that some kind of table needs. */
export const isWhole = (columns: Columns): boolean =>
  columns.has("visit") &&
  columns.has("orbits", "hours", "start", "status", "planWindows", "windowStart");

/** How much a line is like a header. It is 0 if it is not one. */
function likeness({ cells, isSpaced }: Candidate, columns: Columns): number {
  const known = columns.known.length;
  // Words are counted, so that `Visit ID` is as good for one heading as for two.
  const words = columns.known.flatMap(({ heading }) => heading.split(" ")).length;
  if (isWhole(columns)) return MOST_COLUMNS + words;
  const isNamed = known > 1 || (columns.get("visit")?.rank === 0 && cells.length > 1);
  return isNamed && (!isSpaced || known > cells.length / 2) ? known : 0;
}

function bestOf<Way extends Candidate>(
  ways: readonly Way[],
): { way: Way; columns: Columns; score: number } | undefined {
  return ways
    .filter(({ cells }) => cells.length <= MOST_COLUMNS)
    .map((way) => {
      const columns = new Columns(
        way.cells.map((text) => ({ text })),
        { unitsMayFollow: true },
      );
      return { way, columns, score: likeness(way, columns) };
    })
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)[0];
}

function isRowOf(cells: readonly string[], { way, columns }: Header<unknown, Candidate>): boolean {
  return (
    isWhole(columns) &&
    looksLikeRow(cells, columns) &&
    (!way.isSpaced || cells.length === way.cells.length)
  );
}

/**
 * The last whole header before the first row, as a title may have the same words. Failing that, it
 * is the comment or the other line that is most like one.
 */
export function findHeader<Line, Way extends Candidate>(
  from: Lines<Line, Way>,
): Header<Line, Way> | undefined {
  let best: Header<Line, Way> | undefined;
  let [bestScore, titleLines, linesAbove] = [0, 0, 0];
  for (const line of from.lines) {
    const text = from.textOf(line);
    const isComment = isMarked(text);
    if (!isComment && best && isRowOf(from.cellsOf(line, best.way), best))
      return { ...best, hasRow: true };
    if (++linesAbove > MOST_LINES_ABOVE || (!isComment && ++titleLines > MOST_TITLE_LINES)) break;
    const found = KEY_WORD.test(text) ? bestOf(from.waysOf(line)) : undefined;
    if (!found) continue;
    const { way, columns } = found;
    const score = isWhole(columns) && !isComment ? Infinity : found.score;
    if (score > bestScore || (score === bestScore && isWhole(columns))) {
      [best, bestScore] = [{ line, way, columns, hasRow: false }, score];
    }
  }
  return best;
}
