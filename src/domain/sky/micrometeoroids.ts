import type { Day } from "../time.ts";
import type { Track } from "./track.ts";
import { dot, radians } from "./vector.ts";

/** Whether a target is, at a day's noon, within an angle of the Earth's direction of travel. */
export function facesTravel(target: Track, sun: Track, degrees: number): (day: Day) => boolean {
  const cosLimit = Math.cos(radians(degrees));
  return (day) => {
    // The Earth travels against the way that the Sun seems to.
    const [before, after] = [sun.atNoon(day - 1), sun.atNoon(day + 1)];
    const travel = { x: before.x - after.x, y: before.y - after.y, z: before.z - after.z };
    return dot(target.atNoon(day), travel) > cosLimit * Math.sqrt(dot(travel, travel));
  };
}
