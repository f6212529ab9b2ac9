// Astropy's ECSV: a table below comments that give, in YAML, each column's unit and each
// SkyCoord's frame and Time's scale.
import { z } from "zod";
import { quote } from "../../../domain/problems.ts";
import { yaml } from "../../shared/libraries.ts";
import { atLine, type Line, linesOf, type Source } from "../../shared/reading.ts";
import { Columns } from "../columns/choose.ts";
import { type Heading, MOST_COLUMNS, type Table, type TableLine } from "../table.ts";
import { wordsOf } from "./spaced.ts";
import { delimitedLayout, type Layout, linesBelow } from "./text.ts";

const LONGEST_YAML = 256 * 1024;
const MOST_ALIASES = 5000;
const J2000_JD = 2_451_545;
const TEXT_TIMES = /^(?:isot?|fits|yday|datetime(?:64)?)$/;

export const isEcsv = (text: string): boolean => /^\s*# ?%ECSV/.test(text);

/** A column that astropy made of an object, which may have become several: `coord.ra`, `coord.dec`. */
const mixin = z.object({
  __class__: z.string().default(""),
  frame: z.string().optional(),
  equinox: z.object({ jd1: z.number(), jd2: z.number() }).optional(),
  format: z.string().optional(),
  scale: z.string().optional(),
});
const mixins = z.record(z.string(), mixin);
const description = z.object({
  delimiter: z.enum([" ", ","]).default(" "),
  datatype: z
    .array(
      z.object({
        name: z.coerce.string(),
        unit: z.coerce.string().nullish(),
        description: z.coerce.string().nullish(),
      }),
    )
    .max(MOST_COLUMNS),
  meta: z.preprocess(
    (meta) =>
      meta instanceof Map
        ? Object.fromEntries(meta)
        : Array.isArray(meta)
          ? Object.assign({}, ...meta)
          : meta,
    z.looseObject({ __serialized_columns__: mixins.default({}) }).nullish(),
  ),
});
type Description = z.infer<typeof description>;

function describedBy(comments: readonly string[]): Description | undefined {
  try {
    const text = comments.map((line) => line.replace(/^\s*# ?/, "")).join("\n");
    const options = {
      logLevel: "error",
      prettyErrors: false,
      uniqueKeys: false,
      maxAliasCount: MOST_ALIASES,
    } as const;
    return description.parse(yaml().parse(text, options));
  } catch {
    return undefined;
  }
}

function frameWords({ frame = "", equinox }: z.infer<typeof mixin>): string {
  const year = equinox && (2000 + (equinox.jd1 + equinox.jd2 - J2000_JD) / 365.25).toFixed(2);
  if (/^(?:bary|helio|geo)centric(?:mean|true)ecliptic$/.test(frame))
    return `ecliptic ${year ?? ""}`;
  return year && /^fk[45]/.test(frame) ? `${frame === "fk5" ? "J" : "B"}${year}` : frame;
}

function headingOf(
  { name, unit }: Description["datatype"][number],
  { meta }: Description,
): Heading {
  const objects = new Map(Object.entries(meta?.__serialized_columns__ ?? {}));
  const [, owner = name, part = ""] = (!objects.has(name) && /^(.*)\.(\w+)$/.exec(name)) || [];
  const object = objects.get(owner);
  const said = (...words: unknown[]): Heading => ({
    text: name,
    meaning: words
      .filter(Boolean)
      .map((word, i) => (i > 0 ? `(${word})` : word))
      .join(" "),
  });
  if (object?.frame) return said(part, unit, frameWords(object));
  if (object?.__class__.endsWith(".TimeDelta"))
    return said(name, object.format?.replace("jd", "d"));
  if (!object?.__class__.endsWith(".Time") || !/^(?:jd1)?$/.test(part)) return said(name, unit);
  const { format = "", scale } = object;
  return said(owner, part ? "jd" : !TEXT_TIMES.test(format) && format, scale);
}

/** The header's keywords, its comments and what it says of each column, as if they were a title. */
function remarksOf({ datatype, meta }: Description): string[] {
  const keywords = Object.entries(meta ?? {}).flatMap(([key, value]) =>
    [value].flat().flatMap((each) => (typeof each === "object" ? [] : `${key} = ${each}`)),
  );
  const described = datatype.flatMap(({ name, description }) =>
    description ? `${name}: ${description}` : [],
  );
  return [...keywords, ...described];
}

/** Folds in the columns that complete another: its mask, and the second half of a Julian date. */
function* folded(
  lines: Iterable<TableLine>,
  names: readonly string[],
  kept: readonly number[],
): Generator<TableLine> {
  const indexOf = new Map(names.map((name, i) => [name, i]));
  const parts = kept.map((i) => ({
    i,
    mask: indexOf.get(`${names[i]}.mask`) ?? -1,
    half: names[i].endsWith(".jd1") ? indexOf.get(names[i].replace(/1$/, "2")) : undefined,
  }));
  for (const line of lines) {
    const { cells, number } = line;
    if (line.isMarked && /^#? ?%ECSV/.test(cells.join(" ").trim())) {
      return yield {
        number,
        cells: [],
        fault: "A second table begins here. Give each a file of its own.",
      };
    }
    const whole = parts.map(({ i, mask, half }) => {
      if (cells[mask] === "True" || !cells[i]) return "";
      return half === undefined ? cells[i] : String(Number(cells[i]) + Number(cells[half]));
    });
    yield { ...line, cells: whole };
  }
}

function layoutOf(header: string, delimiter: string): Layout {
  if (delimiter !== " ") return delimitedLayout(header, delimiter);
  const split = (line: string): string[] | undefined => wordsOf(line)?.map(({ text }) => text);
  return { cells: split(header) ?? [], isSpaced: true, delimiter, split };
}

export function ecsvTable(source: Source): Table | undefined {
  const { name, findings } = source;
  const comments: string[] = [];
  let header: Line | undefined;
  for (const line of linesOf(source.text)) {
    if (line.end > LONGEST_YAML) {
      return findings.error(
        name,
        `The ECSV header is over ${LONGEST_YAML / 1024} KB.`,
        "LIMIT_EXCEEDED",
      );
    }
    if (/^\s*[^#\s]/.test(line.text)) {
      header = line;
      break;
    }
    if (!isEcsv(line.text) && !line.text.startsWith("##")) comments.push(line.text);
  }
  if (!header)
    return findings.error(name, "The file ends within its ECSV header, so it was cut off.");
  const described = describedBy(comments);
  if (!described) {
    return findings.error(
      name,
      "The ECSV header is not YAML that lists the columns, so their units are not known.",
    );
  }
  const layout = layoutOf(header.text, described.delimiter);
  const names = described.datatype.map((column) => column.name);
  const odd = [...names, ...layout.cells.slice(names.length)].findIndex(
    (each, i) => each !== layout.cells[i] || i >= names.length,
  );
  if (odd >= 0) {
    const [stated, found] = [names[odd], layout.cells[odd]].map((each) =>
      each === undefined ? "absent" : quote(each),
    );
    return findings.error(
      atLine(source, header.number),
      `Column ${odd + 1} is ${found} here, and ${stated} in the ECSV header.`,
    );
  }
  const headings = described.datatype.map((column) => headingOf(column, described));
  const kept = names.flatMap((each, i) => (/\.(?:mask|jd2)$/.test(each) ? [] : i));
  return {
    placeOf: (number) => atLine(source, number),
    headerLine: header.number,
    headings: kept.map((i) => headings[i]),
    above: remarksOf(described).map((text) => ({ number: 1, cells: [text], isMarked: true })),
    below: folded(linesBelow(source, header.number, layout, new Columns(headings)), names, kept),
  };
}
