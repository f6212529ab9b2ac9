// What a row points at.
import type { Position, Target } from "../../domain/sky/target.ts";
import { isInternalTarget } from "../programs/targets.ts";
import { bodyOf } from "../shared/values/bodies.ts";
import * as common from "../shared/values/common-fields.ts";
import {
  type AngleUnit,
  DEGREES_IN,
  parseCoordinates,
  parsePosition,
} from "../shared/values/coordinates.ts";
import { type Frame, frameNamed, J2000 } from "../shared/values/frames.ts";
import { placeholderKind, sayPlaceholder } from "../shared/values/spreadsheet.ts";
import { plainText } from "../shared/values/typed-text.ts";
import { DOUBTFUL } from "./columns/choose.ts";
import { angleUnitNamed, frameOf } from "./columns/heading.ts";
import type { Kind } from "./columns/names.ts";
import { checkForLostHours } from "./doubts.ts";
import type { Row } from "./rows.ts";

export const POSITION_KINDS: readonly Kind[] = [
  "ra",
  "dec",
  "longitude",
  "latitude",
  "coordinates",
];
export const TARGET_KINDS: readonly Kind[] = [
  ...POSITION_KINDS,
  ...(["target", "body", "equinox", "frame", "raUnit", "decUnit"] as const),
  ...(["raMinutes", "raSeconds", "decSign", "decMinutes", "decSeconds"] as const),
];

/** A heading's frame is that of its column. Columns of frames and equinoxes are for the others. */
function frameOfRow(row: Row, headed: Frame | undefined): Frame | undefined {
  if (headed) return headed;
  // An "epoch" is when the star was there, or the number of a visit, unless it is an old equinox.
  const isEpoch = (row.columns.get("equinox")?.rank ?? 0) >= DOUBTFUL;
  const isIdle = isEpoch && !/^(?:B\d|19[05]0(?:\.0*)?$)/i.test(row.written("equinox"));
  const [system, equinox] = [
    row.cell("frame").given,
    isIdle ? undefined : row.cell("equinox").given,
  ].map(
    (cell) =>
      cell &&
      (frameNamed(String(cell.value)) ??
        cell.expected("a frame such as ICRS, J2000, B1950 or galactic")),
  );
  if (/^icrs$/i.test(row.written("frame"))) return J2000;
  return frameOf({ system, equinox });
}

/** A coordinate from its one cell, or from VizieR's cells for its sign, minutes and seconds. */
function coordinate(row: Row, kind: Kind): string | undefined {
  const whole = row.cell(kind);
  if (!whole.given) return whole.expected("a coordinate, in degrees or sexagesimal");
  const parts: Kind[] =
    kind === "ra" ? ["raMinutes", "raSeconds"] : kind === "dec" ? ["decMinutes", "decSeconds"] : [];
  if (parts.length === 0 || !row.columns.has(parts[0])) return String(whole.value);
  const sign = kind === "dec" ? plainText(row.written("decSign")) : "";
  const [minutes, seconds] = parts.map((part) => row.written(part));
  return `${sign}${whole.value}:${minutes}${seconds && `:${seconds}`}`;
}

/** A column that is only called "unit" may be that of anything, so other words in it are let be. */
function unitInRow(row: Row, kind: "raUnit" | "decUnit"): AngleUnit | undefined {
  const cell = row.cell(kind).given;
  const unit = cell && angleUnitNamed(String(cell.value));
  const isSure = (row.columns.get(kind)?.rank ?? DOUBTFUL) < DOUBTFUL;
  return unit ?? (isSure ? cell?.expected('a unit such as "deg" or "hours"') : undefined);
}

function fixedPosition(row: Row): Position | undefined {
  const { columns, findings, place } = row;
  const both = columns.get("coordinates");
  if (both) {
    const isInHours = both.unit && DEGREES_IN[both.unit] === DEGREES_IN.hours;
    const units = [both.unit, isInHours ? "dms" : both.unit] as const;
    const frame = frameOfRow(row, frameOf(both));
    return findings.take(place, parseCoordinates(row.written("coordinates"), { frame, units }));
  }
  const kinds: Kind[] = columns.has("ra") ? ["ra", "dec"] : ["longitude", "latitude"];
  const [east, north] = kinds.map((kind) => columns.get(kind));
  const [x, y] = kinds.map((kind) => coordinate(row, kind));
  const frame = frameOfRow(row, frameOf(east) ?? frameOf(north));
  if (x === undefined || y === undefined) return undefined;
  if (kinds[0] === "longitude" && (frame ?? J2000).plane === "equator") {
    return row.cell("frame").expected('"galactic" or "ecliptic"');
  }
  const eastUnit = east?.unit ?? unitInRow(row, "raUnit");
  const northUnit =
    north?.unit ??
    unitInRow(row, "decUnit") ??
    (eastUnit === "radians" && !east?.unit ? eastUnit : undefined);
  // People head both columns "hms" to say that they are sexagesimal.
  const units = [eastUnit, northUnit === "hms" ? "dms" : northUnit] as const;
  return findings.take(place, parsePosition(x, y, { frame, units }));
}

/** A look-up that failed must not pass for a calibration, which has no limits on the sky. */
function checkNoneIsMissing(row: Row): void {
  const kinds = [...POSITION_KINDS, "body", "target"] as const;
  for (const kind of kinds) {
    const text = row.written(kind);
    const isMeant = /^[-–—]$/.test(text) || (kind === "target" && text === "NONE");
    if (isMeant || !placeholderKind(text)) continue;
    row.cell(kind).error(`${sayPlaceholder(text)} For a calibration, leave the cell empty.`);
  }
}

/** Undefined for a calibration, for a name alone in a table with no positions, and after an error. */
export function targetOfRow(row: Row): Target | undefined {
  const { findings, place, columns } = row;
  const name = row.cell("target").given?.text();
  const body = row.cell("body").given;
  if (POSITION_KINDS.some((kind) => row.cell(kind).given)) {
    if (body) return findings.error(place, 'A target has either "ra" and "dec", or "body".');
    const before = findings.errorCount;
    for (const kind of POSITION_KINDS) {
      if (placeholderKind(row.written(kind)))
        row.cell(kind).error(sayPlaceholder(row.written(kind)));
    }
    checkForLostHours(row);
    const position = findings.errorCount === before ? fixedPosition(row) : undefined;
    return position && { name: name ?? common.nameOfPosition(position), position };
  }
  const moving = body ?? (name && bodyOf(name) ? row.cell("target") : undefined);
  const position = moving && common.bodyPosition(moving);
  if (moving) return position && { name: name ?? String(moving.value), position };
  if (name && isInternalTarget(name)) return undefined;
  const before = findings.errorCount;
  checkNoneIsMissing(row);
  if (!name || findings.errorCount > before || !columns.has(...POSITION_KINDS)) return undefined;
  return findings.error(place, common.sayUnplaced(name));
}
