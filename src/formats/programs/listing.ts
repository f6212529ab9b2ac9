// The formatted listing (`.pro`) that STScI prints of a Phase II program.

import { visitId } from "../../domain/ids.ts";
import type { Work } from "../../domain/work.ts";
import { Field } from "../shared/field.ts";
import { atLine, type Reading, type Source } from "../shared/reading.ts";
import { proposalIdOfName, visitNumber } from "../shared/values/common-fields.ts";
import { daysOfCycle } from "../shared/values/cycles.ts";
import { toNumber } from "../shared/values/typed-text.ts";
import { type Block, forEachBatch, hasPages, type Passage } from "./listing-blocks.ts";
import { Row } from "./listing-table.ts";
import { fixedWhereabouts, movingWhereabouts } from "./positions.ts";
import { forHubble, isTooLong, type ProgramVisit, proposalOfProgram } from "./program.ts";
import type { ListedTarget } from "./targets.ts";

const BANNER = /HUBBLE SPACE TELESCOPE OBSERVING PROGRAM +(\d{1,64})/;
const PAGE_ID = /(?<!\d)(\d{1,64})\( *\d+\) - /;
const CYCLE = /^Type +Cycle\b.*\n\S+(?: \S+)? +(\d+)\b/m;
/** Where the right half of a moving target's form begins. */
const RIGHT_HALF = 64;

export const isListing = (text: string): boolean =>
  BANNER.test(text) || (/^ {0,2}Visit: /im.test(text) && /Visit Requirements:/i.test(text));

const half = (passage: Passage | undefined, from: number, to?: number): string =>
  passage?.lines.map((line) => line.slice(from, to)).join(" ") ?? "";

function requirementText({ opening, lines }: Passage): string {
  const pieces = [opening.text.slice(opening.text.indexOf(":") + 1), ...lines];
  // A line that ends in a hyphen was broken inside a date or a range.
  const text = pieces.map((piece) => piece.trim() + (piece.endsWith("-") ? "" : " ")).join("");
  return text.trim().replace(/^<none>$/i, "");
}

function fixedTarget(row: Row, source: Source): ListedTarget {
  const place = atLine(source, row.line);
  const position = { text: row.cell(/Position/), place };
  const whereabouts = fixedWhereabouts(position, row.cell(/Eqnx/), source.findings);
  return { name: row.cell(/Name/, ""), number: row.cell(/^Tar\b/), place, ...whereabouts };
}

/** The form's first line, and the parts that follow it. */
function movingTarget(parts: readonly Block[], source: Source): ListedTarget {
  const [form, levels, windows] = ["movingTarget", "levels", "windows"].map((kind, i) => {
    const part = parts[i];
    return !part || part instanceof Row || part.kind !== kind ? undefined : part;
  });
  const [, number = "", name = ""] = form?.opening.text.split(/TARGET (?:NUMBER|NAME):/) ?? [];
  return {
    name: name.trim(),
    number: number.trim(),
    place: atLine(source, form?.opening.number ?? 1),
    ...movingWhereabouts(
      half(levels, 0, RIGHT_HALF),
      half(levels, RIGHT_HALF),
      half(windows, RIGHT_HALF),
    ),
  };
}

function addRow(visit: ProgramVisit, row: Row, source: Source): void {
  if (row.layout.kind === "subExposures") {
    visit.orbits = Math.max(visit.orbits ?? 0, toNumber(row.cell(/^Orbit/)) ?? 0);
    return;
  }
  const each = toNumber(/^[\d.]+/.exec(row.cell(/^Time/))?.[0] ?? "") ?? 0;
  visit.exposures.push({
    place: atLine(source, row.line),
    targetName: row.cell(/^Target/, ""),
    conditions: row.cell(/Requirements/),
    seconds: each * (toNumber(row.cell(/^Num Exp/)) ?? 1),
  });
}

export function* readListing(source: Source): Work<Reading | undefined> {
  if (isTooLong(source)) return undefined;
  const { name, text, findings } = source;
  const summary = text.lastIndexOf("Summary Form for Proposal");
  if (summary < 0) {
    const lack = 'The listing does not end with its "Summary Form"';
    if (hasPages(text)) return findings.error(name, `${lack}, so it was cut off.`);
    findings.warn(name, `${lack}, so it may have been cut off.`, "ASSUMED");
  }
  const targets: ListedTarget[] = [];
  const visits: ProgramVisit[] = [];
  let title: string | undefined;
  let visit: ProgramVisit | undefined;

  const take = (block: Block, i: number, blocks: readonly Block[]): void => {
    if (block instanceof Row) {
      if (block.layout.kind === "targets") targets.push(fixedTarget(block, source));
      else if (visit) addRow(visit, block, source);
      return;
    }
    const place = atLine(source, block.opening.number);
    if (block.kind === "title") title ??= block.lines.join(" ");
    if (block.kind === "movingTarget") targets.push(movingTarget(blocks.slice(i, i + 3), source));
    if (block.kind === "visit") {
      const written = /:\s*(\S+)/.exec(block.opening.text)?.[1];
      const number = visitNumber(new Field(written, place, findings));
      visit = { number: number ?? "", place, requirements: [], exposures: [] };
      if (number) visits.push(visit);
    }
    if (block.kind === "requirements") {
      if (visit?.requirements.length !== 0) {
        findings.error(place, 'These requirements follow no "Visit:" line.');
      }
      visit?.requirements.push({ text: requirementText(block), place });
    }
  };
  yield* forEachBatch(summary < 0 ? text : text.slice(0, summary), (blocks) =>
    blocks.forEach(take),
  );
  const id = (BANNER.exec(text) ?? PAGE_ID.exec(text))?.[1] ?? proposalIdOfName(source);
  for (const { number, place } of visits.filter(({ requirements }) => requirements.length === 0)) {
    const message = 'No "Visit Requirements:" line was found, so there are taken to be none.';
    findings.warn(place, message, "ASSUMED", visitId(id, number));
  }
  const program = { id, place: name, title: title ?? "", targets, visits };
  const proposals = [yield* proposalOfProgram(program, findings)];
  return { madeFor: forHubble(source), proposals, span: daysOfCycle(CYCLE.exec(text)?.[1]) };
}
