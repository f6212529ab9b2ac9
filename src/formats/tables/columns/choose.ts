// Which column gives each thing, where an archive's table has several that could.
import { isDeepStrictEqual } from "node:util";
import { groupBy } from "../../../domain/group-by.ts";
import { quote } from "../../../domain/problems.ts";
import { J2000 } from "../../shared/values/frames.ts";
import type { Heading } from "../table.ts";
import { frameOf, type Meaning, meaningOf } from "./heading.ts";
import { DATE_NAMES, type Kind, TIME_NAMES } from "./names.ts";

export interface Column extends Meaning {
  readonly index: number;
  readonly heading: string;
}

/** Names of this rank and beyond often mean something else, as `B` and `Date` do. */
export const DOUBTFUL = 2;
const REPEATABLE: readonly Kind[] = ["requirements", "planWindows"];
const POSITIONS: readonly (readonly Kind[])[] = [
  ["ra", "dec"],
  ["coordinates"],
  ["longitude", "latitude"],
];
const PARTS: readonly (readonly Kind[])[] = [
  ["ra", "raMinutes", "raSeconds"],
  ["dec", "decMinutes", "decSeconds", "decSign"],
];

export const namedColumns = (headings: readonly Heading[]): Column[] =>
  headings.flatMap(({ text, meaning = text }, index) => {
    const found = meaningOf(meaning);
    return found ? { ...found, index, heading: text } : [];
  });

/** A duration with no unit could be in any, so it is not read unless a row of units follows. */
export const lacksUnit = ({ kind, rank, hours }: Meaning): boolean =>
  kind === "hours" && rank >= DOUBTFUL && !hours;

const frameOrJ2000 = (column: Column): unknown => frameOf(column) ?? J2000;
const isConverted = (column: Column): boolean => !isDeepStrictEqual(frameOrJ2000(column), J2000);

/** A magnitude, a luminosity and MAST's serial number, where `b`, `l` and `obs_id` are wanted. */
const NAMESAKES = /^(?:B|L|obsid|obsID)$/;

const byPreference = (a: Column, b: Column): number =>
  Number(a.isUnclear ?? false) - Number(b.isUnclear ?? false) ||
  a.rank - b.rank ||
  Number(isConverted(a)) - Number(isConverted(b)) ||
  Number(NAMESAKES.test(a.heading)) - Number(NAMESAKES.test(b.heading)) ||
  a.index - b.index;

/** Whether nothing in two headings tells which of them is meant. */
function areRivals(a: Column, b: Column): boolean {
  const sense = ({ index: _, heading: __, name: ___, ...rest }: Column): object => rest;
  const isPlain = ({ heading, name }: Column): boolean =>
    heading.toLowerCase().replace(/[^a-z\d]/g, "") === name;
  return (
    a.heading === b.heading ||
    (a.rank === 0 && isPlain(a) && isPlain(b) && isDeepStrictEqual(sense(a), sense(b)))
  );
}

export class Columns {
  /** Every column whose name is known, chosen or not. */
  readonly known: readonly Column[];
  private readonly chosen: Map<Kind, Column[]>;
  private readonly rivals: [Column, Column][] = [];

  constructor(headings: readonly Heading[], { unitsMayFollow = false } = {}) {
    this.known = namedColumns(headings).filter((column) => unitsMayFollow || !lacksUnit(column));
    this.chosen = groupBy(this.known.toSorted(byPreference), ({ kind }) => kind);
    this.pairDateAndTime();
    this.choosePosition();
    for (const [kind, all] of this.chosen) {
      const [best, next] = all;
      if (REPEATABLE.includes(kind)) {
        this.chosen.set(
          kind,
          all.filter(({ rank }) => rank === best.rank),
        );
        continue;
      }
      if (next && areRivals(best, next)) this.rivals.push([best, next]);
      this.chosen.set(kind, [best]);
    }
  }

  has(...kinds: Kind[]): boolean {
    return kinds.some((kind) => this.chosen.has(kind));
  }

  all(kind: Kind): readonly Column[] {
    return this.chosen.get(kind) ?? [];
  }

  get(kind: Kind): Column | undefined {
    return this.chosen.get(kind)?.[0];
  }

  get inUse(): Column[] {
    return [...this.chosen.values()].flat().sort((a, b) => a.index - b.index);
  }

  keepOnly(kinds: readonly Kind[]): void {
    for (const kind of this.chosen.keys()) if (!kinds.includes(kind)) this.chosen.delete(kind);
  }

  /** Why the columns in use cannot be read. */
  get faults(): string[] {
    const twice = this.rivals
      .filter(([{ kind }]) => this.has(kind))
      .map(
        ([a, b]) =>
          `The columns ${quote(a.heading)} and ${quote(b.heading)} both give the ${a.kind}. Keep one of the two.`,
      );
    const unclear = this.inUse
      .filter(({ isUnclear }) => isUnclear)
      .map(
        ({ heading }) =>
          `The unit, frame or time zone of the column ${quote(heading)} is not known.`,
      );
    return [...twice, ...unclear, ...this.positionFaults()];
  }

  private positionFaults(): string[] {
    const [east, north] = [
      this.get("ra") ?? this.get("longitude"),
      this.get("dec") ?? this.get("latitude"),
    ];
    if (!east || !north) {
      const lacking = east ? "dec" : "ra";
      return [east ?? north ?? []]
        .flat()
        .map(
          ({ heading }) => `The column ${quote(heading)} needs a column "${lacking}" beside it.`,
        );
    }
    const frames = [frameOf(east), frameOf(north)];
    const both = `The columns ${quote(east.heading)} and ${quote(north.heading)}`;
    if (frames[0] && frames[1] && !isDeepStrictEqual(frames[0], frames[1])) {
      return [`${both} are in different frames.`];
    }
    return east.kind === "longitude" && !frames[0] && !frames[1] && !this.has("frame")
      ? [`${both} do not say which frame they are in. Call them GLON and GLAT, or ELON and ELAT.`]
      : [];
  }

  private pairDateAndTime(): void {
    const starts = this.all("start");
    const [date, time] = [DATE_NAMES, TIME_NAMES].map((names) =>
      starts.find(({ name, count }) => names.test(name) && !count),
    );
    if (!date || !time || (starts[0] !== date && starts[0] !== time)) return;
    const isUnclear = date.isUnclear || (date.ahead ?? time.ahead) !== (time.ahead ?? date.ahead);
    this.chosen.set("start", [{ ...date, ahead: time.ahead ?? date.ahead, isUnclear }]);
    this.chosen.set("timeOfDay", [{ ...time, kind: "timeOfDay" }]);
  }

  /** One way of giving the position stays. Half of a pair stays too, to be refused, if its name is sure. */
  private choosePosition(): void {
    const rankOf = (kinds: readonly Kind[]): number =>
      Math.min(...kinds.map((kind) => this.get(kind)?.rank ?? Infinity));
    const whole = POSITIONS.filter((kinds) => kinds.every((kind) => this.has(kind)));
    const way =
      whole.find((kinds) => rankOf(kinds) < DOUBTFUL) ??
      (rankOf(POSITIONS[0]) < DOUBTFUL ? POSITIONS[0] : whole.at(-1)) ??
      [];
    for (const kind of POSITIONS.flat()) if (!way.includes(kind)) this.chosen.delete(kind);
    if (way.length === 0)
      for (const kind of ["equinox", "frame"] as const) this.chosen.delete(kind);

    if (way !== POSITIONS[0])
      for (const kind of ["raUnit", "decUnit"] as const) this.chosen.delete(kind);

    const [east, norths] = [this.get(way[0]), this.all(way[1])];
    const mate =
      east && norths.find((north) => isDeepStrictEqual(frameOrJ2000(north), frameOrJ2000(east)));
    if (mate && mate !== norths[0]) this.chosen.set(mate.kind, [mate]);
    for (const [axis, minutes, ...rest] of PARTS) {
      const isInParts =
        /^(?:RA_?h|DEC?_?d)\b/i.test(this.get(axis)?.heading ?? "") && this.has(minutes);
      if (!isInParts) for (const kind of [minutes, ...rest]) this.chosen.delete(kind);
    }
  }
}
