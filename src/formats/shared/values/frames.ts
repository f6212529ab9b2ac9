// Frames of the sky other than J2000, and the rotations that lead from them to it.
import { degrees, dot, radians, toward, type Vector } from "../../../domain/sky/vector.ts";

export type Frame =
  /** The mean equator of an equinox. A Besselian year marks FK4, and a Julian one FK5 or ICRS. */
  | { readonly plane: "equator"; readonly year: number; readonly isBesselian: boolean }
  | { readonly plane: "ecliptic"; readonly year: number }
  | { readonly plane: "galaxy" };

export const J2000: Frame = { plane: "equator", year: 2000, isBesselian: false };
const B1950: Frame = { plane: "equator", year: 1950, isBesselian: true };
export const GALACTIC: Frame = { plane: "galaxy" };
const ECLIPTIC: Frame = { plane: "ecliptic", year: 2000 };

const NAMED: readonly (readonly [RegExp, Frame])[] = [
  [/^(?:icrs|icrf|fk5|gcrs|equatorial)$/, J2000],
  [/^fk4(?:noeterms|noe)?$/, B1950],
  [/^gal(?:actic)?$/, GALACTIC],
  [/^(?:(?:bary|helio|geo)centric(?:mean|true))?ecl(?:iptic)?$/, ECLIPTIC],
];
/** By the convention of FITS, a bare equinox before this year is Besselian. */
const FIRST_JULIAN_YEAR = 1984;

/** From a system's name, such as `FK4` or `galactic`, or an equinox, such as `B1950` or `2000.0`. */
export function frameNamed(text: string): Frame | undefined {
  const word = text.toLowerCase().replace(/[\s_-]/g, "");
  const [, kind, year] = /^([jb]?)((?:1[89]|20)\d\d(?:\.\d*)?)$/.exec(word) ?? [];
  if (!year) return NAMED.find(([pattern]) => pattern.test(word))?.[1];
  const isBesselian = kind ? kind === "b" : Number(year) < FIRST_JULIAN_YEAR;
  return { plane: "equator", year: Number(year), isBesselian };
}

type Rotation = readonly [x: Vector, y: Vector, z: Vector];

const turned = ([x, y, z]: Rotation, v: Vector): Vector => ({
  x: dot(x, v),
  y: dot(y, v),
  z: dot(z, v),
});

/** FK4 to FK5, with no proper motion. The E-terms of aberration, at most 0.35", are left in. */
const FROM_B1950: Rotation = [
  { x: 0.9999256782, y: -0.0111820611, z: -0.0048579477 },
  { x: 0.011182061, y: 0.9999374784, z: -0.0000271765 },
  { x: 0.0048579479, y: -0.0000271474, z: 0.9999881997 },
];
/** As the Hipparcos catalogue defines it. */
const FROM_GALAXY: Rotation = [
  { x: -0.0548755604, y: 0.4941094279, z: -0.867666149 },
  { x: -0.8734370902, y: -0.44482963, z: -0.1980763734 },
  { x: -0.4838350155, y: 0.7469822445, z: 0.4559837762 },
];

function fromEcliptic({ x, y, z }: Vector, year: number): Vector {
  const obliquity = radians(23.4392794 - (0.0130102 * (year - 2000)) / 100);
  const [cos, sin] = [Math.cos(obliquity), Math.sin(obliquity)];
  return { x, y: cos * y - sin * z, z: sin * y + cos * z };
}

function spun({ x, y, z }: Vector, angle: number): Vector {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { x: cos * x - sin * y, y: sin * x + cos * y, z };
}

/** The IAU's precession of 1976, to the second order, between two years. */
function precessed(v: Vector, from: number, to: number): Vector {
  const [start, span] = [(from - 2000) / 100, (to - from) / 100];
  const angle = (rate: number, curve: number): number =>
    radians(((rate + curve * span) * span) / 3600);
  const rate = 2306.2181 + 1.39656 * start;
  const tilt = angle(2004.3109 - 0.8533 * start, -0.42665);
  const { x, y, z } = spun(v, angle(rate, 0.30188));
  const [cos, sin] = [Math.cos(tilt), Math.sin(tilt)];
  return spun({ x: cos * x - sin * z, y, z: sin * x + cos * z }, angle(rate, 1.09468));
}

function inJ2000(v: Vector, frame: Frame): Vector {
  if (frame.plane === "galaxy") return turned(FROM_GALAXY, v);
  if (frame.plane === "ecliptic") return precessed(fromEcliptic(v, frame.year), frame.year, 2000);
  return frame.isBesselian
    ? turned(FROM_B1950, precessed(v, frame.year, 1950))
    : precessed(v, frame.year, 2000);
}

/** Rounded, so that the last digit of a sine cannot make the same file a revision. */
const degreesOf = (angle: number): number => Number(degrees(angle).toFixed(7)) + 0;

/** Degrees in, and degrees out. */
export function toJ2000(east: number, north: number, frame: Frame): { ra: number; dec: number } {
  // People write "B2000" for J2000, and no catalogue is in FK4 of that year.
  if (frame.plane === "equator" && frame.year === 2000) return { ra: east, dec: north };
  const { x, y, z } = inJ2000(toward(radians(east), radians(north)), frame);
  const ra = Math.atan2(y, x);
  return {
    ra: degreesOf(ra < 0 ? ra + 2 * Math.PI : ra),
    dec: degreesOf(Math.atan2(z, Math.hypot(x, y))),
  };
}
