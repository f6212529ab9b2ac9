import { accept, type Checked, quote, reject, type UserError } from "../domain/problems.ts";
import type { Position } from "../domain/sky/target.ts";
import { plainText, toNumber } from "./typed-text.ts";

const LONGEST_COORDINATE = 64;
const PART = String.raw`(\d+(?:\.\d*)?)`;
const SEXAGESIMAL = new RegExp(
  `^([+-]?) ?${PART}(?: ?(H|DEG|D|°) ?|[: ]|$)(?:${PART}(?: ?[M'] ?|[: ]|$)(?:${PART} ?(?:S|"|'')?)?)?$`,
  "i",
);

interface Axis {
  readonly name: string;
  readonly examples: string;
  readonly least: number;
  readonly most: number;
  readonly range: string;
  /** Whether sexagesimal with no unit is in hours. */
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

/** Degrees, or the reason that the text gives none. */
function degreesOf(text: string, axis: Axis): number | string {
  const decimal = toNumber(text);
  if (decimal !== undefined) return decimal;
  const plain = plainText(text).trim().replace(/\s+/g, " ");
  const parts = plain.length > LONGEST_COORDINATE ? null : SEXAGESIMAL.exec(plain);
  const [, sign, whole, unit, minutes, seconds] = parts ?? [];
  const inHours = unit ? /h/i.test(unit) : axis.inHours && minutes !== undefined;
  if (!parts || (inHours && !axis.inHours) || plain.endsWith(":")) {
    return `write it like ${axis.examples}`;
  }
  if ((minutes && whole.includes(".")) || (seconds && minutes.includes("."))) {
    return "only its last part can have a fraction";
  }
  // Rounding in other programs gives 60.00 seconds.
  if (Number(minutes ?? 0) >= 60 || Number(seconds ?? 0) > 60) {
    return "minutes and seconds run up to 60";
  }
  const size = Number(whole) + Number(minutes ?? 0) / 60 + Number(seconds ?? 0) / 3600;
  // The sign is read apart from the degrees, which are zero in -00:30:00.
  return (sign === "-" ? -size : size) * (inHours ? 15 : 1) + 0;
}

function readAxis(given: string | number, axis: Axis): number | UserError {
  const degrees = typeof given === "number" ? given + 0 : degreesOf(given, axis);
  if (typeof degrees === "number" && degrees >= axis.least && degrees <= axis.most) return degrees;
  const reason = typeof degrees === "string" ? degrees : `it runs from ${axis.range}`;
  const shown = typeof given === "number" ? given : quote(given);
  return { code: "INVALID_INPUT", message: `${shown} is not ${axis.name}: ${reason}.` };
}

/** J2000. A plain number is degrees; a sexagesimal right ascension is hours unless marked. */
export function parsePosition(ra: string | number, dec: string | number): Checked<Position> {
  const east = readAxis(ra, RA);
  const north = readAxis(dec, DEC);
  if (typeof east === "number" && typeof north === "number") {
    return accept({ ra: east, dec: north });
  }
  return reject(...[east, north].filter((axis) => typeof axis !== "number"));
}

/** Both coordinates in one text, such as `03 10 54.99 +09 49 25.75` or `47.73, 9.82`. */
export function parseCoordinates(text: string): Checked<Position> {
  const plain = plainText(text).trim();
  const words = plain.split(/[\s,]+/);
  const signed = words.findIndex((word, i) => i > 0 && /^[+-]/.test(word));
  const split = signed > 0 ? signed : words.length / 2;
  if (Number.isInteger(split)) {
    return parsePosition(words.slice(0, split).join(" "), words.slice(split).join(" "));
  }
  const message = `${quote(text)} is not a position: write it like 03 10 54.99 +09 49 25.8.`;
  return reject({ code: "INVALID_INPUT", message });
}
