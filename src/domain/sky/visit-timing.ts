// How long a visit takes. An orbit's length varies, so each use takes the bound that is safe for it.
import { ORBIT, type Seconds } from "../time.ts";
import type { Observatory } from "./observatory.ts";

/** The least time from a visit's start to the start of one that follows it. */
export const secondsUntilNext = (
  orbits: number,
  visitTiming: Observatory["visitTiming"],
): Seconds => Math.ceil(orbits * (visitTiming?.shortestOrbitSeconds ?? ORBIT));

/** For how long after its start a visit must stay clear of the Sun and the Moon. */
export function secondsOnTarget(orbits: number, visitTiming: Observatory["visitTiming"]): Seconds {
  if (!visitTiming) return 0;
  const whole = Math.ceil(orbits) - 1;
  return Math.ceil(
    whole * visitTiming.longestOrbitSeconds + (orbits - whole) * visitTiming.lastOrbitSeconds,
  );
}
