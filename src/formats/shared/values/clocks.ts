// Time zones, time scales and counts of days: the ways in which a written time differs from UTC.
import { HOUR, MINUTE } from "../../../domain/time.ts";

/** What a heading says of the times below it. A time's own zone comes first. */
export interface Clock {
  /** Seconds by which it is ahead of UTC. */
  readonly ahead?: number;
  /** What a plain number counts. */
  readonly count?: keyof typeof COUNTS;
}

/** The value of each count at the start of 1970, and the seconds in one step of it. */
export const COUNTS = {
  mjd: { start: 40_587, step: 24 * HOUR },
  jd: { start: 2_440_587.5, step: 24 * HOUR },
  unix: { start: 0, step: 1 },
} as const;

/** TT less UTC since the leap second of 2016. TDB stays within 2 ms of TT. */
export const TT_AHEAD = 69.184;

/** Names that are in doubt are left out: BST, IST, ET, and HST, which is Hawaii or Hubble. */
const ZONE_HOURS = {
  ...{ z: 0, ut: 0, utc: 0, gmt: 0 },
  ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
  ...{ cet: 1, cest: 2, eet: 2, eest: 3, jst: 9, aest: 10, aedt: 11 },
};

/** Seconds ahead of UTC, by the name of a zone or a scale in lower case. */
export const AHEAD: ReadonlyMap<string, number> = new Map([
  ...Object.entries(ZONE_HOURS).map(([name, hours]): [string, number] => [name, hours * HOUR]),
  ["tt", TT_AHEAD],
  ["tdb", TT_AHEAD],
  ["tai", 37],
]);

const OFFSET = /^(?:UTC?|GMT)? ?([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?$/i;

/** Seconds ahead of UTC, from `EDT`, `TT`, `+02:00` or `UTC-4`. */
export function aheadOfUtc(zone: string): number | undefined {
  const [, sign, hours, minutes = "0"] = OFFSET.exec(zone) ?? [];
  if (!sign) return AHEAD.get(zone.toLowerCase());
  return (sign === "-" ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
}
