// Math.atan2 was most of the cost of a day's roll. This table is good to 0.000005°.
import { CIRCLE, type Millidegrees } from "../angles.ts";
import { TURN } from "./vector.ts";

const STEPS = 1024;
/** One entry past a ratio of 1, so that every ratio has a next entry. */
const ARCTANGENTS = Float64Array.from(
  { length: STEPS + 2 },
  (_, i) => (Math.atan(i / STEPS) * CIRCLE) / TURN,
);

/** The direction of an offset on the sky, from north through east. No offset gives 0. */
export function bearing(east: number, north: number): Millidegrees {
  const across = Math.abs(east);
  const along = Math.abs(north);
  const steep = across > along;
  const place = STEPS * (steep ? along / across : across / (along || 1));
  const i = place | 0;
  const least = (ARCTANGENTS[i] + (ARCTANGENTS[i + 1] - ARCTANGENTS[i]) * (place - i) + 0.5) | 0;
  const acute = steep ? CIRCLE / 4 - least : least;
  if (north < 0) return east < 0 ? CIRCLE / 2 + acute : CIRCLE / 2 - acute;
  return east < 0 && acute > 0 ? CIRCLE - acute : acute;
}
