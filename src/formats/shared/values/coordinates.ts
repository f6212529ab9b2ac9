import { accept, type Checked, quote, reject, type UserError } from "../../../domain/problems.ts";
import { type Frame, frameNamed, J2000, toJ2000 } from "./frames.ts";
import { NUMBER, plainText, toNumber } from "./typed-text.ts";

export interface FixedPosition {
  readonly ra: number;
  readonly dec: number;
}

/** Degrees in each unit of angle. `hms` and `dms` also let six digits stand with no separator. */
export const DEGREES_IN = {
  degrees: 1,
  dms: 1,
  hours: 15,
  hms: 15,
  radians: 180 / Math.PI,
  arcminutes: 1 / 60,
  arcseconds: 1 / 3600,
} as const;
export type AngleUnit = keyof typeof DEGREES_IN;

/** What a heading or a program says of its coordinates. A value's own unit or frame comes first. */
export interface Convention {
  readonly frame?: Frame;
  readonly units?: readonly [east: AngleUnit | undefined, north: AngleUnit | undefined];
}

const LONGEST_COORDINATE = 64;
const PART = String.raw`(\d+(?:\.\d*)?)`;
const SEXAGESIMAL = new RegExp(
  `^([+-]?) ?${PART}(?: ?(HOURANGLE|HOURS?|HRS?|H|DEGREES?|DEG|D|°) ?|[: ]|$)(?:${PART}(?: ?[M'] ?|[: ]|$)(?:${PART} ?(?:S|"|'')?)?)?$`,
  "i",
);
const PACKED = /^([+-]?\d\d)(\d\d)(\d\d(?:\.\d*)?)$/;
/** As in the names of sources: `J053431.94+220052.2`. */
const DESIGNATION = /^J?(\d\d)(\d\d)(\d\d(?:\.\d+)?) ?([+-]\d\d)(\d\d)(\d\d(?:\.\d+)?)$/;
const IN_RADIANS = new RegExp(`^(${NUMBER}) ?rad(?:ians?)?$`, "i");

interface Axis {
  readonly name: string;
  readonly examples: string;
  readonly least: number;
  readonly most: number;
  readonly range: string;
  /** Whether sexagesimal with no unit is in hours. No other axis can be. */
  readonly inHours: boolean;
}

const RA: Axis = {
  name: "a right ascension",
  examples: "47.7291, 03:10:54.99 or 03H10M54.99S",
  least: 0,
  most: 360,
  range: "0° to 360°, or 0 to 24 hours",
  inHours: true,
};
const DEC: Axis = {
  name: "a declination",
  examples: "-9.8238, -09:49:25.8 or -09 49 25.8",
  least: -90,
  most: 90,
  range: "−90° to 90°",
  inHours: false,
};
const LONGITUDE: Axis = {
  ...DEC,
  name: "a longitude",
  least: -180,
  most: 360,
  range: "−180° to 360°",
};
const LATITUDE: Axis = { ...DEC, name: "a latitude" };

/** Papers put the mark of seconds before the point, as in `08s.9`. */
const MARK_BEFORE_POINT = /(?<=\d)([s"]|'')(\.\d+)$/i;
/** `10:30:00 deg`, whose unit is that of its first part. */
const UNIT_LAST = /^([+-]?\d+)[: ](\d[\d:. ]*?) ?(DEG(?:REES)?|HOURS|HRS?|H)$/i;
/** Here the `S` is for seconds, and not for south. */
const ENDS_IN_SECONDS = /(?:D.*'|M) ?[\d.]+ ?S$/i;

/** A latitude with a sign in place of its `N` or `S`. */
function signed(text: string): string {
  const [, value, side] = /^(\d.*?) ?([NS])$/.exec(text) ?? [];
  return !side || ENDS_IN_SECONDS.test(text) ? text : `${side === "S" ? "-" : "+"}${value}`;
}

/** Degrees, or the reason that the text gives none. */
function degreesOf(text: string, axis: Axis, stated: AngleUnit | undefined): number | string {
  let plain = plainText(text).trim().replace(/\s+/g, " ");
  const misspelt = `write it like ${axis.examples}`;
  if (plain.length > LONGEST_COORDINATE || plain.endsWith(":")) return misspelt;
  plain = plain.replace(MARK_BEFORE_POINT, "$2$1").replace(UNIT_LAST, "$1$3 $2");
  if (axis.least === DEC.least) plain = signed(plain);
  if (stated === "hms" || stated === "dms") plain = plain.replace(PACKED, "$1:$2:$3");
  else if (/^[+-]?0\d{5}(?!\d)/.test(plain)) return misspelt;
  const decimal = toNumber(plain);
  if (decimal !== undefined) return decimal * DEGREES_IN[stated ?? "degrees"];
  const inRadians = IN_RADIANS.exec(plain);
  if (inRadians) return Number(inRadians[1]) * DEGREES_IN.radians;

  const parts = SEXAGESIMAL.exec(plain);
  if (!parts) return misspelt;
  const [, sign, whole, mark, minutes, seconds] = parts;
  const usual = axis.inHours && minutes !== undefined ? "hours" : "degrees";
  const scale = DEGREES_IN[mark ? (/h/i.test(mark) ? "hours" : "degrees") : (stated ?? usual)];
  if (scale === DEGREES_IN.hours && !axis.inHours) return misspelt;
  if (scale !== DEGREES_IN.hours && scale !== 1) return `its column is in ${stated}`;
  if ((minutes && whole.includes(".")) || (seconds && minutes.includes("."))) {
    return "only its last part can have a fraction";
  }
  // Rounding in other programs gives 60.00 seconds.
  if (Number(minutes ?? 0) >= 60 || Number(seconds ?? 0) > 60) {
    return "minutes and seconds run up to 60";
  }
  const size = Number(whole) + Number(minutes ?? 0) / 60 + Number(seconds ?? 0) / 3600;
  // The sign is read apart from the degrees, which are zero in -00:30:00.
  return (sign === "-" ? -size : size) * scale;
}

function readAxis(given: string | number, axis: Axis, unit?: AngleUnit): number | UserError {
  const degrees =
    typeof given === "number"
      ? given * DEGREES_IN[unit ?? "degrees"]
      : degreesOf(given, axis, unit);
  if (typeof degrees === "number" && degrees >= axis.least && degrees <= axis.most) {
    return degrees + 0;
  }
  const column = unit && DEGREES_IN[unit] !== 1 ? `, and its column is in ${unit}` : "";
  const reason = typeof degrees === "string" ? degrees : `it runs from ${axis.range}${column}`;
  const shown = typeof given === "number" ? given : quote(given);
  return { code: "INVALID_INPUT", message: `${shown} is not ${axis.name}: ${reason}.` };
}

/**
 * Gives J2000. Where nothing else is stated, it takes J2000, a plain number is degrees, and a
 * sexagesimal right ascension is hours.
 */
export function parsePosition(
  ra: string | number,
  dec: string | number,
  { frame = J2000, units }: Convention = {},
): Checked<FixedPosition> {
  const axes = frame.plane === "equator" ? [RA, DEC] : [LONGITUDE, LATITUDE];
  const [east, north] = [ra, dec].map((given, i) => readAxis(given, axes[i], units?.[i]));
  if (typeof east === "number" && typeof north === "number") {
    return accept(toJ2000(east, north, frame));
  }
  return reject(...[east, north].filter((axis) => typeof axis !== "number"));
}

/** Both coordinates in one text, such as `03 10 54.99 +09 49 25.75` or `47.73, 9.82 (B1950)`. */
export function parseCoordinates(text: string, convention?: Convention): Checked<FixedPosition> {
  const words = plainText(text)
    .trim()
    .replace(/^[([]([^()]*)[)\]]$/, "$1")
    .replace(DESIGNATION, "$1:$2:$3 $4:$5:$6")
    .replace(/(?<=[\ds])(?=[+-]\d)/i, " ")
    .split(/[\s,]+/)
    .filter((word) => word !== "");
  const last = words.at(-1)?.replace(/^\((.*)\)$/, "$1") ?? "";
  const frame = /^[a-z]/i.test(last) ? frameNamed(last) : undefined;
  if (frame) words.pop();
  const atSign = words.findIndex((word, i) => i > 0 && /^[+-]/.test(word));
  const split = atSign > 0 ? atSign : words.length / 2;
  if (Number.isInteger(split) && split > 0) {
    const [ra, dec] = [words.slice(0, split).join(" "), words.slice(split).join(" ")];
    return parsePosition(ra, dec, { ...convention, ...(frame && { frame }) });
  }
  const message = `${quote(text)} is not a position: write it like 03 10 54.99 +09 49 25.8.`;
  return reject({ code: "INVALID_INPUT", message });
}
