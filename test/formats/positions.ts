import { expect } from "vitest";
import { dot, radians, toward } from "../../src/domain/sky/vector.ts";

/** Matches a position to three decimals of a degree. */
export const near = (ra: number, dec: number) => ({
  ra: expect.closeTo(ra, 3),
  dec: expect.closeTo(dec, 3),
});

export function arcsecondsFrom(ra: number, dec: number, found) {
  const [a, b] = [{ ra, dec }, found].map((p) => toward(radians(p.ra), radians(p.dec)));
  return Math.acos(Math.min(1, dot(a, b))) / radians(1 / 3600);
}
