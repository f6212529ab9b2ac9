// Cuts a formatted listing into the blocks that matter, whatever page breaks fall inside them.
import type { Work } from "../../domain/work.ts";
import { LINES_BETWEEN_PAUSES, type Line, linesOf } from "../shared/reading.ts";
import {
  cellsOf,
  isSecondHeaderLine,
  type Layout,
  layoutOf,
  Row,
  withSecondLine,
} from "./listing-table.ts";

const PAGE_HEADER = /^[ \t\f]*\d+\( *\d+\) - .* - \[ *\d+\] *$/m;
const RULE = /^-{20}/;
const TAB_STOP = 8;
/** Lines of a row that are not in its columns. */
const ASIDE = /^ *(?:Comments|Reference Frame|Extended) *:|^ *Epoch of Position/;

/** It heads a line of figures, whose year reaches into the column of serial numbers. */
const MOTION = /^ *Epoch of Position/;

/** A line that opens a passage, and the lines that belong to it. */
export interface Passage {
  readonly kind: "title" | "visit" | "requirements" | "movingTarget" | "levels" | "windows";
  readonly opening: Pick<Line, "text" | "number">;
  readonly lines: string[];
}

const OPENINGS: readonly (readonly [Passage["kind"], RegExp])[] = [
  ["title", /^Title$/],
  ["visit", /^ {0,2}Visit: *(?:\S+(?: +\(.*)?)?$/i],
  ["requirements", /^ {0,12}Visit Requirements *:/i],
  ["movingTarget", /^TARGET NUMBER:.*TARGET NAME:/],
  ["levels", /^ *TARGET POSITION LEVEL 1/],
  ["windows", /^ *TARGET POSITION LEVEL 3/],
];

export type Block = Passage | Row;

export const hasPages = (listing: string): boolean => PAGE_HEADER.test(listing);

const indentOf = (text: string): number => text.length - text.trimStart().length;

function untabbed(text: string): string {
  let column = 0;
  return text.replace(/([^\t]*)(\t|$)/g, (_, before: string, tab: string) => {
    const gap = tab ? TAB_STOP - ((column + before.length) % TAB_STOP) : 0;
    column += before.length + gap;
    return before + " ".repeat(gap);
  });
}

function continues({ kind, opening }: Passage, text: string): boolean {
  if (kind === "visit" || RULE.test(text)) return false;
  if (kind !== "requirements") return true;
  return indentOf(text) > indentOf(opening.text) && !/^[\w ]{0,40}Comments *:/i.test(text);
}

/** Hands over the blocks a visit or a fixed target at a time, so that few are held at once. */
export function* forEachBatch(listing: string, take: (blocks: Block[]) => void): Work<void> {
  const blocks: Block[] = [];
  let layout: Layout | undefined;
  let open: Block | undefined;
  let isMotion = false;
  for (const { text: written, number } of linesOf(listing)) {
    if (number % LINES_BETWEEN_PAUSES === 0) yield;
    const bare = written.replaceAll("\f", "").trimEnd();
    const text = bare.includes("\t") ? untabbed(bare) : bare;
    const words = text.trimStart();
    if (words === "" || PAGE_HEADER.test(words)) continue;

    const kind = OPENINGS.find(([, pattern]) => pattern.test(text))?.[0];
    const header = layoutOf(text);
    if (kind) {
      if (kind === "visit") take(blocks.splice(0));
      open = { kind, opening: { text, number }, lines: [] };
      layout = undefined;
      blocks.push(open);
    } else if (header) layout = header;
    else if (layout && isSecondHeaderLine(text)) layout = withSecondLine(layout, text);
    else if (layout) {
      const cells = cellsOf(text, layout.bars);
      // A row that a page break has cut goes on below the rule and header of the next page.
      if (RULE.test(text) || /^(?:TARGET LIST|Exposures|Sub Exposures)\b/.test(text)) continue;
      const serial = cells[layout.kind === "subExposures" ? 1 : 0] ?? "";
      if (/^\d+$/.test(serial) && !(isMotion && /^ [\d\s.eE+-]+$/.test(text))) {
        if (layout.kind === "targets") take(blocks.splice(0));
        open = new Row(layout, number);
        blocks.push(open);
      } else if (serial !== "" || ASIDE.test(text)) open = undefined;
      isMotion = MOTION.test(text);
      if (open instanceof Row && open.layout.kind === layout.kind) open.add(cells);
    } else if (open && !(open instanceof Row) && continues(open, text)) open.lines.push(text);
    else open = undefined;
  }
  take(blocks);
}
