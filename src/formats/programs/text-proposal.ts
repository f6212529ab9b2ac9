// The text proposal (`.prop`), which APT exports for editing by hand.

import type { Work } from "../../domain/work.ts";
import { startsRequirement } from "../requirements/read.ts";
import type { PlacedText } from "../shared/draft-proposal.ts";
import { Field } from "../shared/field.ts";
import type { Findings } from "../shared/findings.ts";
import type { Reading, Source } from "../shared/reading.ts";
import * as common from "../shared/values/common-fields.ts";
import { daysOfCycle } from "../shared/values/cycles.ts";
import { toNumber } from "../shared/values/typed-text.ts";
import type { Exposure } from "./exposures.ts";
import { type Block, type Entry, type Keyword, keywordBlocks } from "./keywords.ts";
import { fixedWhereabouts, movingWhereabouts } from "./positions.ts";
import { forHubble, isTooLong, type ProgramVisit, proposalOfProgram } from "./program.ts";
import type { ListedTarget } from "./targets.ts";

export const isTextProposal = (text: string): boolean =>
  /^[ \t]*(?:Visit|Target)[_ ]Number *:/im.test(text);

const entryOf = ({ entries }: Block, wanted: Keyword): Entry | undefined =>
  entries.find(({ keyword }) => keyword === wanted);

const textOf = ({ entries }: Block, wanted: Keyword, joint = " "): string =>
  entries
    .flatMap(({ keyword, lines }) => (keyword === wanted ? lines : []))
    .join(joint)
    .trim();

const fieldOf = ({ lines, place }: Entry, findings: Findings): Field =>
  new Field(lines.join(" ").trim() || undefined, place, findings);

/** Older files put each requirement on a line of its own, with no semicolon. */
function requirementsOf({ lines, place }: Entry): PlacedText {
  const joint = (line: string, i: number): string =>
    startsRequirement(line) && !/(?:\bSAME|\bZERO-?)$/i.test(lines[i - 1]) ? "; " : " ";
  const text = lines.map((line, i) => (i > 0 ? joint(line, i) : "") + line).join("");
  return { text: text.replace(/^[; ]+/, "").replaceAll(";;", ";"), place };
}

function targetOf(block: Block, findings: Findings): ListedTarget {
  const { place } = block.entries[0];
  const text = (keyword: Keyword): string => textOf(block, keyword);
  const position = { text: text("Position"), place: entryOf(block, "Position")?.place ?? place };
  const whereabouts = text("Level_1")
    ? movingWhereabouts(text("Level_1"), text("Level_2"), text("Window"))
    : fixedWhereabouts(
        position,
        text("Equinox") || (/FK4/i.exec(text("Reference_Frame"))?.[0] ?? ""),
        findings,
      );
  return { name: text("Target_Name"), number: text("Target_Number"), place, ...whereabouts };
}

function exposureOf(block: Block): Exposure {
  const [, count = "", unit = ""] =
    /^([\d.]+) *([HM]?)/i.exec(textOf(block, "Time_Per_Exposure")) ?? [];
  const each = (toNumber(count) ?? 0) * 60 ** ["", "M", "H"].indexOf(unit.toUpperCase());
  return {
    place: block.entries[0].place,
    targetName: textOf(block, "Target_Name"),
    conditions: textOf(block, "Special_Requirements"),
    seconds: each * (toNumber(textOf(block, "Number_of_Iterations")) ?? 1),
  };
}

/** What a visit's own block, or that of one of its exposures, says of the visit. */
function addBlock(visit: ProgramVisit, block: Block, findings: Findings): void {
  if (block.opener === "Exposure_Number" || entryOf(block, "Target_Name")) {
    visit.exposures.push(exposureOf(block));
  }
  for (const entry of block.entries) {
    if (entry.keyword === "Visit_Requirements") visit.requirements.push(requirementsOf(entry));
    if (entry.keyword === "Number_of_Orbits" || entry.keyword === "Orbit_Number") {
      const field = fieldOf(entry, findings).given;
      visit.orbits = Math.max(visit.orbits ?? 0, (field && common.orbits(field)) ?? 0);
    }
  }
}

export function* readTextProposal(source: Source): Work<Reading | undefined> {
  if (isTooLong(source)) return undefined;
  const { name, findings } = source;
  const blocks = yield* keywordBlocks(source);
  const targets: ListedTarget[] = [];
  const visits: ProgramVisit[] = [];
  let visit: ProgramVisit | undefined;
  for (const block of blocks) {
    yield;
    const [opening] = block.entries;
    if (block.opener === "Target_Number") {
      targets.push(targetOf(block, findings));
      visit = undefined;
    }
    if (block.opener === "Visit_Number") {
      const number = common.visitNumber(fieldOf(opening, findings));
      visit = { number: number ?? "", place: opening.place, requirements: [], exposures: [] };
      if (number) visits.push(visit);
    }
    const stray = entryOf(block, "Exposure_Number") ?? entryOf(block, "Visit_Requirements");
    if (visit) addBlock(visit, block, findings);
    else if (stray) findings.error(stray.place, `${stray.keyword} follows no Visit_Number.`);
  }
  const last = visits.at(-1);
  if (last && !last.exposures.at(-1)?.targetName && visits[0].exposures.length > 0) {
    findings.error(
      last.place,
      "The last visit ends before it names a target, so the file was cut off.",
    );
  }
  const stated = entryOf(blocks[0], "Phase2_ID") ?? entryOf(blocks[0], "Proposal_ID");
  const idField = stated && fieldOf(stated, findings).given;
  const id = idField ? (common.proposalId(idField) ?? "?") : common.proposalIdOfName(source);
  const program = { id, place: name, title: textOf(blocks[0], "Title"), targets, visits };
  const proposals = [yield* proposalOfProgram(program, findings)];
  return {
    madeFor: forHubble(source),
    proposals,
    span: daysOfCycle(entryOf(blocks[0], "Cycle")?.lines[0]),
  };
}
