// Signs that a table's coordinates are not what they seem. None is sure enough to change the reading.
import { quote } from "../../domain/problems.ts";
import type { Findings } from "../shared/findings.ts";
import { toNumber } from "../shared/values/typed-text.ts";
import type { Row } from "./rows.ts";

const HOURS_IN_TURN = 24;
const FEWEST_TO_JUDGE = 5;
/** Excel shows a typed `05:14:31.9` as `14:31.9`, and saves to CSV what it shows. */
const MINUTES_AND_TENTHS = /^[0-5]\d:[0-5]\d\.\d$/;
/** A catalogue's `05:34.5` comes with a declination such as `+22:01`. */
const TO_A_MINUTE = /^[^:]*:[^:]*$/;

/** Notes an error where a spreadsheet must have cut a coordinate, and a warning where it may have. */
export function checkForLostHours(row: Row): void {
  const [ra, dec] = [row.written("ra"), row.written("dec")];
  const [isRaCut, isDecCut] = [ra, dec].map((text) => MINUTES_AND_TENTHS.test(text));
  const isDoubtful = isRaCut
    ? isDecCut || !TO_A_MINUTE.test(dec)
    : isDecCut && !TO_A_MINUTE.test(ra);
  if (!isDoubtful) return;
  const cell = row.cell(isRaCut ? "ra" : "dec");
  const message = `${quote(isRaCut ? ra : dec)} is how a spreadsheet saves a sexagesimal value that it took for a time, without its first part. Format the column as text, and type it again.`;
  const isInHours = (row.columns.get("ra")?.unit ?? "hours").startsWith("h");
  if (isRaCut && isInHours && Number.parseInt(ra, 10) >= HOURS_IN_TURN) cell.error(message);
  else row.findings.warn(cell.place, `${message} It is read as it stands.`, "ASSUMED");
}

/** Astropy's `csv` and `basic` formats drop units, which leaves hours looking like degrees. */
export class PlainRightAscensions {
  private count = 0;
  private least = Infinity;
  private most = -Infinity;

  add(row: Row): void {
    if (row.columns.get("ra")?.unit || row.columns.has("raUnit", "raMinutes")) return;
    const value = toNumber(row.written("ra"));
    if (value === undefined) return;
    this.count++;
    this.least = Math.min(this.least, value);
    this.most = Math.max(this.most, value);
  }

  /** One field on the sky may well lie below 24°, but it does not spread over half of that. */
  warnIfInHours(place: string, findings: Findings): void {
    const isSpread = this.most - this.least > HOURS_IN_TURN / 2;
    if (this.count < FEWEST_TO_JUDGE || this.most > HOURS_IN_TURN || !isSpread) return;
    const message =
      'Every right ascension is under 24. They are read as degrees. If they are hours, head the column "RA (hours)".';
    findings.warn(place, message, "ASSUMED");
  }
}
