// Sizes are kept in orbits of 96 minutes and angles as one number, whatever the observatory.
// People read them in its own terms.
import type { Observatory } from "./sky/observatory.ts";
import { HOUR, ORBIT } from "./time.ts";

export type Units = Pick<Observatory, "angleAxis" | "sizeUnit">;
export type AngleAxis = NonNullable<Units["angleAxis"]>;
export type SizeUnit = NonNullable<Units["sizeUnit"]>;

export const axisOf = ({ angleAxis }: Units): AngleAxis => angleAxis ?? "U3";
export const sizeUnitOf = ({ sizeUnit }: Units): SizeUnit => sizeUnit ?? "ORBITS";

const HOURS_PER_ORBIT = ORBIT / HOUR;

/** To a millionth, so that hours which were given come back as they were written. */
export const hoursOf = (orbits: number): number => Math.round(orbits * HOURS_PER_ORBIT * 1e6) / 1e6;
/** Exact for hours to a millionth, so that 1.216 hours are 0.76 orbits and not a hair less. */
export const orbitsOf = (hours: number): number =>
  Number((hours / HOURS_PER_ORBIT).toPrecision(14));
