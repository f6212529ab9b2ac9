import { accept, type Checked, quote, reject, type UserError } from "../problems.ts";
import { type ElementSet, epochAt } from "./observatory.ts";

const LINE_LENGTH = 69;

/** A number in a TLE. Columns count from 1, and both are included. */
interface Field {
  readonly name: string;
  readonly line: 1 | 2;
  readonly columns: readonly [number, number];
  readonly range: readonly [number, number];
}

const YEAR: Field = { name: "epoch year", line: 1, columns: [19, 20], range: [0, 99] };
const DAY_OF_YEAR: Field = { name: "epoch day", line: 1, columns: [21, 32], range: [1, 367] };
const INCLINATION: Field = { name: "inclination", line: 2, columns: [9, 16], range: [0, 180] };
const NODE: Field = { name: "node", line: 2, columns: [18, 25], range: [0, 360] };
const ECCENTRICITY: Field = { name: "eccentricity", line: 2, columns: [27, 33], range: [0, 1e7] };
const MEAN_MOTION: Field = { name: "mean motion", line: 2, columns: [53, 63], range: [1, 16.5] };

/** Beyond this the height of a low orbit swings by over 70 km, and a circle is a poor likeness. */
const MOST_ECCENTRICITY = 0.01;

const invalid = (message: string): UserError => ({ code: "INVALID_INPUT", message });

/** The digits' sum, with 1 for each minus sign, modulo 10. */
const checksumOf = (line: string): number =>
  [...line.slice(0, -1)].reduce((sum, char) => sum + (char === "-" ? 1 : Number(char) || 0), 0) %
  10;

function faultsOfLine(line: string, number: number): UserError[] {
  const place = `Line ${number} of the TLE, ${quote(line)},`;
  if (!line.startsWith(`${number} `)) return [invalid(`${place} must begin with "${number} ".`)];
  if (line.length !== LINE_LENGTH) {
    return [invalid(`${place} has ${line.length} characters and must have ${LINE_LENGTH}.`)];
  }
  const given = line.slice(-1);
  return given === String(checksumOf(line))
    ? []
    : [invalid(`${place} ends in ${quote(given)}, but its checksum is ${checksumOf(line)}.`)];
}

const ALPHA_5 = "ABCDEFGHJKLMNPQRSTUVWXYZ";

/** The satellite of a TLE's line. From 100,000 on, a letter stands for the first two digits. */
export function catalogNumberOfTle(line: string): number | undefined {
  const [, letter, digits] = /^[12] (?:([A-HJ-NP-Z])| *)(\d{1,5})/.exec(line.trim()) ?? [];
  if (digits === undefined) return undefined;
  return (letter ? (ALPHA_5.indexOf(letter) + 10) * 10_000 : 0) + Number(digits);
}

/** Reads the two lines of a NORAD two-line element set. */
export function elementSetOfTle(line1: string, line2: string): Checked<ElementSet> {
  const lines = [line1.trim(), line2.trim()];
  const errors = lines.flatMap((line, i) => faultsOfLine(line, i + 1));
  if (errors.length > 0) return reject(...errors);

  const [first, second] = lines.map((line) => line.slice(2, 7));
  if (first !== second) {
    errors.push(
      invalid(`The TLE's lines are of two satellites, ${quote(first)} and ${quote(second)}.`),
    );
  }
  const read = ({ name, line, columns: [from, to], range: [least, most] }: Field): number => {
    const text = lines[line - 1].slice(from - 1, to).trim();
    const value = /^(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    const place = `The ${name} in columns ${from} to ${to} of line ${line} of the TLE`;
    errors.push(invalid(`${place}, ${quote(text)}, must be a number from ${least} to ${most}.`));
    return Number.NaN;
  };
  // Two-digit years begin with the first satellite, in 1957.
  const year = read(YEAR);
  const set = {
    epoch: epochAt(year + (year < 57 ? 2000 : 1900), read(DAY_OF_YEAR)),
    inclinationDegrees: read(INCLINATION),
    nodeDegrees: read(NODE),
    revolutionsPerDay: read(MEAN_MOTION),
  };
  const eccentricity = read(ECCENTRICITY) / 1e7;
  if (eccentricity > MOST_ECCENTRICITY) {
    errors.push(
      invalid(
        `The TLE's eccentricity is ${eccentricity}, but the orbit is modelled as a circle, so it must be at most ${MOST_ECCENTRICITY}.`,
      ),
    );
  }
  return errors.length > 0 ? reject(...errors) : accept(set);
}
