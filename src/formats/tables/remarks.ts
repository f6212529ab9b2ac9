// What a title or a comment says of a table's values, as in `# RA in hours` or `EQUINOX = 1950`.
import { isDeepStrictEqual } from "node:util";
import { quote } from "../../domain/problems.ts";
import type { Findings } from "../shared/findings.ts";
import { AHEAD } from "../shared/values/clocks.ts";
import { frameNamed } from "../shared/values/frames.ts";
import { type Column, Columns, DOUBTFUL } from "./columns/choose.ts";
import { frameOf } from "./columns/heading.ts";
import type { Kind } from "./columns/names.ts";
import type { Table } from "./table.ts";

const LONGEST_REMARK = 500;

const RA = String.raw`(?:RA|R\.A\.|right ascensions?)`;
const AND_DEC = String.raw`(?:\W{1,3}(?:and )?dec(?:l|linations?)?)`;
const LINK = String.raw`(?:[\s=:'"([.]|\b(?:are|is|all|given|in|decimal|units?|of)\b){1,24}`;
/** Any other year may be an epoch, unless it is called an equinox. */
const FRAME = String.raw`(?:[JB]19\d\d|J2000)(?:\.\d+)?|ICRS|FK[45]`;
const statement = (subject: string, value: string): RegExp =>
  new RegExp(String.raw`\b(?:${subject})${LINK}(${value})\b`, "gi");

interface Topic {
  readonly kinds: readonly Kind[];
  /** Each has the word that a heading would have as its one group. */
  readonly statements: readonly RegExp[];
  /** A heading, or a column that says it row by row, comes before any remark. */
  isSettled(column: Column, columns: Columns): boolean;
  /** The same for words that mean the same. */
  senseOf(word: string): unknown;
  /** What holds if nothing is said. */
  readonly usual: string;
  /** A word that is worth a warning even where it is not clear what is said of it. */
  readonly mention?: RegExp;
}

const UNIT: Omit<Topic, "kinds" | "statements"> = {
  isSettled: ({ unit }) => unit !== undefined,
  senseOf: (word) => word[0].toLowerCase(),
  usual: "degrees",
};

const TOPICS: readonly Topic[] = [
  {
    kinds: ["ra", "dec", "coordinates"],
    statements: [
      statement(
        `${RA}${AND_DEC}?|radec?sys|radesys|frame|coosys|coord(?:inate)?s|positions`,
        FRAME,
      ),
      statement("equinox", String.raw`[JB]?(?:1[89]|20)\d\d(?:\.\d+)?`),
    ],
    isSettled: (column, columns) =>
      frameOf(column) !== undefined ||
      columns.has("frame") ||
      (columns.get("equinox")?.rank ?? DOUBTFUL) < DOUBTFUL,
    senseOf: frameNamed,
    usual: "J2000",
    mention: /\b(?:B19[05]0|FK4)\b/i,
  },
  {
    ...UNIT,
    kinds: ["ra"],
    statements: [
      statement(`${RA}${AND_DEC}?`, "hourangle|hours?|hrs?|deg(?:rees?)?|rad(?:ians?)?"),
    ],
  },
  { ...UNIT, kinds: ["dec"], statements: [statement("dec(?:l|linations?)?", "rad(?:ians?)?")] },
  {
    kinds: ["start", "end", "planWindows", "windowStart", "windowEnd"],
    statements: [statement("timesys|time ?zone|times|dates", [...AHEAD.keys()].join("|"))],
    isSettled: ({ ahead }) => ahead !== undefined,
    senseOf: (word) => AHEAD.get(word.toLowerCase()),
    usual: "UTC",
  },
];

interface Remark {
  readonly place: string;
  readonly text: string;
}

/** The word that the remarks add to some headings. Whatever is not the usual gets a warning. */
function wordOf(
  { statements, senseOf, usual, mention }: Topic,
  open: readonly Column[],
  remarks: readonly Remark[],
  findings: Findings,
): string | undefined {
  const said = remarks.flatMap(({ place, text }) =>
    statements.flatMap((pattern) =>
      Array.from(text.matchAll(pattern), ([, word]) => ({ place, word })),
    ),
  );
  const agree = (a: string, b: string): boolean => isDeepStrictEqual(senseOf(a), senseOf(b));
  const column = `the column ${quote(open[0].heading)}`;
  if (said.length > 0 && said.every(({ word }) => agree(word, said[0].word))) {
    const [{ place, word }] = said;
    if (!agree(word, usual)) {
      findings.warn(
        place,
        `A remark says ${quote(word)}, so ${column} is read that way.`,
        "ASSUMED",
      );
    }
    return word;
  }
  const mentioned = remarks.flatMap(({ place, text }) => {
    const word = mention?.exec(text)?.[0];
    return word ? { place, word } : [];
  });
  const doubt = [...said, ...mentioned].find(({ word }) => !agree(word, usual));
  if (doubt) {
    const message = `A remark speaks of ${quote(doubt.word)}, but ${column} is taken to be in ${usual}. If it is not, say so in its heading.`;
    findings.warn(doubt.place, message, "ASSUMED");
  }
  return undefined;
}

/** The table with its remarks taken into the headings that leave those things open. */
export function withRemarks(table: Table, findings: Findings): Table {
  if (table.above.length === 0) return table;
  const columns = new Columns(table.headings);
  const remarks = table.above.map(({ number, cells }) => ({
    place: table.placeOf(number),
    text: cells.join(" ").slice(0, LONGEST_REMARK),
  }));
  const headings = [...table.headings];
  for (const topic of TOPICS) {
    const named = topic.kinds.flatMap((kind) => columns.all(kind));
    if (named.length === 0 || named.some((column) => topic.isSettled(column, columns))) continue;
    const word = wordOf(topic, named, remarks, findings);
    for (const { index } of word ? named : []) {
      const { text, meaning = text } = headings[index];
      headings[index] = { text, meaning: `${meaning} (${word})` };
    }
  }
  return { ...table, headings };
}
