// Sizes and angles in the terms of the plan's observatory. The API's sizes are in orbits.
import { session } from "../api/session.ts";
import { count, number } from "./words.ts";

const HOURS_PER_ORBIT = 1.6;

export const isInHours = (): boolean => session.get()?.units?.size === "HOURS";

export const angleName = (): string => session.get()?.units?.angleName ?? "ORIENT";

/** To open a label or a sentence. */
export const sizeHeading = (): string => (isInHours() ? "Hours" : "Orbits");

export const sizeIn = (orbits: number): number => orbits * (isInHours() ? HOURS_PER_ORBIT : 1);
export const orbitsIn = (size: number): number => size / sizeIn(1);

/** `3 orbits`, `1.5 hours` */
export const size = (orbits: number): string =>
  isInHours() ? count(Number(sizeIn(orbits).toFixed(1)), "hour") : count(orbits, "orbit");

/** `3 orb`, `1.5 h` */
export const shortSize = (orbits: number): string =>
  `${number(sizeIn(orbits))} ${isInHours() ? "h" : "orb"}`;
