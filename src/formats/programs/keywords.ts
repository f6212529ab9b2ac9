// The `Keyword: value` lines of a text proposal, gathered into blocks.
import { didYouMean, quote } from "../../domain/problems.ts";
import type { Work } from "../../domain/work.ts";
import { atLine, LINES_BETWEEN_PAUSES, linesOf, type Source } from "../shared/reading.ts";

const OPENERS = ["Target_Number", "Visit_Number", "Exposure_Number"] as const;
const READ = [
  ...OPENERS,
  ...(["Title", "Proposal_ID", "Phase2_ID", "Target_Name", "Position", "Equinox"] as const),
  ...(["Level_1", "Level_2", "Window", "Visit_Requirements", "Number_of_Orbits"] as const),
  ...(["Special_Requirements", "Time_Per_Exposure", "Number_of_Iterations"] as const),
  ...(["Orbit_Number", "Cycle", "Reference_Frame"] as const),
] as const;
/** Keywords of visits and exposures that have no bearing on a long range plan. */
const PASSED_OVER =
  /^(?:\w*(?:Comments?|Label)|Visit_Priority|Config|Opmode|Aperture|Sp_Element|Wavelength|Optional_Parameters|Sub_Exposures?|Actual_Duration|Pattern\w*)$/i;
const SECTION = /^(?:\w+_Targets|Visits|Patterns|Proposal_Information|Data_Distribution)$/i;
const BY_CAPITALS = new Map(READ.map((keyword) => [keyword.toUpperCase(), keyword]));

export type Keyword = (typeof READ)[number];

export interface Entry {
  readonly keyword: Keyword;
  readonly place: string;
  readonly lines: string[];
}

/** The entries from one opening keyword to the next. The first block has no opener. */
export interface Block {
  readonly opener: (typeof OPENERS)[number] | undefined;
  readonly entries: Entry[];
}

export function* keywordBlocks(source: Source): Work<Block[]> {
  const blocks: Block[] = [{ opener: undefined, entries: [] }];
  let lines: string[] = [];
  let isProse = false;
  for (const line of linesOf(source.text)) {
    if (line.number % LINES_BETWEEN_PAUSES === 0) yield;
    const text = line.text.split("!", 1)[0].trim();
    const [opening, written] = /^([a-z]\w*(?: \w+){0,2}) *:/i.exec(text) ?? [];
    const keyword = BY_CAPITALS.get(written?.toUpperCase().replaceAll(" ", "_") ?? "");
    const place = atLine(source, line.number);
    if (opening && keyword) {
      const opener = OPENERS.find((candidate) => candidate === keyword);
      if (opener) blocks.push({ opener, entries: [] });
      lines = [text.slice(opening.length).trim()];
      isProse = false;
      blocks[blocks.length - 1].entries.push({ keyword, place, lines });
    } else if (written && !written.includes(" ")) {
      // In prose, a word and a colon is taken for a keyword only if it has an underscore.
      if (isProse && !written.includes("_")) continue;
      lines = [];
      isProse = /comment|abstract|description|justification/i.test(written);
      const { opener } = blocks[blocks.length - 1];
      const advice = didYouMean(written, written.includes("_") ? READ : []);
      const isInVisit = opener === "Visit_Number" || opener === "Exposure_Number";
      if (PASSED_OVER.test(written) || !(isInVisit || advice)) continue;
      source.findings.warn(
        place,
        `The keyword ${quote(written)} is not read.${advice}`,
        "NOT_READ",
      );
    } else if (SECTION.test(text)) lines = [];
    else if (text !== "") lines.push(text);
  }
  return blocks;
}
