// What a table is for, which its columns tell, and what is said of those that are not read.
import { didYouMean, quote } from "../../domain/problems.ts";
import { sayList } from "../../domain/words.ts";
import { type Columns, lacksUnit, namedColumns } from "./columns/choose.ts";
import type { Kind } from "./columns/names.ts";
import { isWhole } from "./layouts/find-header.ts";
import { NEWS_KINDS, WINDOW_KINDS } from "./row-news.ts";
import { POSITION_KINDS } from "./row-target.ts";
import type { Heading } from "./table.ts";
import { VISIT_KINDS } from "./visits.ts";

export interface Purpose {
  /** Its rows are visits, to be added or revised. */
  readonly hasVisits: boolean;
  /** Its rows say what has become of visits. */
  readonly hasNews: boolean;
}

const SUGGESTED: readonly Kind[] = [
  ...(["proposal", "visit", "orbits", "hours", "target", "ra", "dec", "body"] as const),
  ...(["requirements", "title", "priority", "status", "start", "orient"] as const),
];
const MOST_NAMED = 30;

/** Or else why it cannot be told. */
export function purposeOf(columns: Columns): Purpose | string {
  if (!columns.has("visit")) return 'A table needs the column "visit".';
  if (!isWhole(columns)) {
    return 'A table of visits needs the column "orbits" or "hours", and a report "start", "status" or "plan window".';
  }
  if (!columns.has("orbits", "hours")) return { hasVisits: false, hasNews: true };
  const hasStatus = columns.has("status");
  const describesVisits = columns.has(...POSITION_KINDS, "body", "requirements");
  // Observers note each visit's size beside its status, and so does an export of windows.
  if (hasStatus)
    return { hasVisits: describesVisits || !columns.has("start", ...WINDOW_KINDS), hasNews: true };
  if (describesVisits || !columns.has("start")) return { hasVisits: true, hasNews: false };
  const size = columns.has("orbits") ? "orbits" : "hours";
  return `The table could hold visits, as it has "${size}", or executions, as it has "start". Take one of the two columns out.`;
}

export function kindsFor({ hasVisits, hasNews }: Purpose, columns: Columns): Kind[] {
  // Only Webb's visits are numbered within observations, and they are not counted in orbits.
  const isHubbles = columns.has("orbits") && !columns.has("hours");
  const kinds: Kind[] = isHubbles ? ["proposal", "visit"] : ["proposal", "observation", "visit"];
  if (hasVisits) kinds.push(...VISIT_KINDS, "forecast");
  if (hasNews) kinds.push(...NEWS_KINDS.filter((kind) => kind !== "end" || columns.has("status")));
  // Beside a visit's description, a bare "date" could be that of anything.
  const isAnyDate = hasVisits && /^(?:date|time)$/.test(columns.get("start")?.name ?? "");
  return isAnyDate ? kinds.filter((kind) => kind !== "start" && kind !== "timeOfDay") : kinds;
}

function unread(headings: readonly Heading[], columns: Columns): { text: string; kind?: Kind }[] {
  const inUse = new Set(columns.inUse.map(({ index }) => index));
  const kinds = new Map(columns.known.map(({ index, kind }) => [index, kind]));
  // An unnamed column is warned of only once a row has something in it.
  return headings.flatMap(({ text }, i) =>
    inUse.has(i) || text === "" ? [] : { text, kind: kinds.get(i) },
  );
}

const advice = (text: string, columns: Columns): string =>
  namedColumns([{ text }]).some(lacksUnit)
    ? ` Give it a unit, as in ${quote(`${text} (h)`)}.`
    : didYouMean(
        text,
        SUGGESTED.filter((kind) => !columns.known.some((column) => column.kind === kind)),
      );

export function warningsOfColumns(
  headings: readonly Heading[],
  columns: Columns,
  { hasVisits }: Purpose,
): string[] {
  const all = unread(headings, columns);
  const ofVisits = all.filter(
    ({ kind }) => !hasVisits && kind && [...VISIT_KINDS, "windowDays"].includes(kind),
  );
  const warnings = all
    .filter((column) => !ofVisits.includes(column))
    .map(({ text, kind }) => {
      const used = kind && columns.get(kind);
      const reason = used
        ? `, as ${quote(used.heading)} is.`
        : `.${kind ? "" : advice(text, columns)}`;
      return `The column ${quote(text)} is not read${reason}`;
    });
  if (ofVisits.length === 0) return warnings;
  const names = sayList(
    ofVisits.map(({ text }) => quote(text)),
    MOST_NAMED,
  );
  return [
    ...warnings,
    `The table reports on visits and does not revise them, so it is read without ${names}.`,
  ];
}

/** For a table that is refused, as the cause may be a column that was not understood. */
export function sayUnderstood(headings: readonly Heading[], columns: Columns): string | undefined {
  const unknown = unread(headings, columns).filter(({ kind }) => !kind);
  if (unknown.length === 0) return undefined;
  const known = columns.known.map(({ heading, kind }) =>
    heading.toLowerCase() === kind ? quote(heading) : `${quote(heading)} (as ${kind})`,
  );
  const near = unknown.map(({ text }) => advice(text, columns)).find(Boolean) ?? "";
  const others = sayList(
    unknown.map(({ text }) => quote(text)),
    MOST_NAMED,
  );
  return `Columns understood: ${sayList(known, MOST_NAMED) || "none"}. Not understood: ${others}.${near}`;
}

/** The first of a pair of coordinates, as a word within a heading. Motions and errors are none. */
const EASTWARD = /(?:^|[^a-z])(?:ra|sgl|g?lon|long(?:itude)?|alpha)(?![a-z])/;
const NOT_A_PLACE = /pm|err|off|sig|delta|^e[^a-z]/;

/** With nothing else to point at, every row would pass for a calibration. */
export function unreadPositionFaults(
  headings: readonly Heading[],
  columns: Columns,
  { hasVisits }: Purpose,
): string[] {
  if (!hasVisits || columns.has(...POSITION_KINDS, "target", "body")) return [];
  const like = unread(headings, columns).find(({ text }) => {
    const words = text.replace(/(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
    return EASTWARD.test(words) && !NOT_A_PLACE.test(words);
  });
  return like
    ? [
        `The column ${quote(like.text)} looks like a coordinate, and is not understood. Head the coordinates "ra" and "dec", or "GLON" and "GLAT".`,
      ]
    : [];
}
