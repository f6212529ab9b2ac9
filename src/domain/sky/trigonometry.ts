// Trigonometry from tables, as Math's would be most of the cost of a day's roll.
import { CIRCLE, type Millidegrees } from "../angles.ts";
import { TURN } from "./vector.ts";

const STEPS = 1024;
/** Good to 0.000005°. It has one entry past a ratio of 1, so that every ratio has a next entry. */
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

/** An angle is split into a multiple of this and a rest, and each part is looked up. */
const FINE = 512;

const tableOf = (length: number, step: Millidegrees, of: (angle: number) => number): Float64Array =>
  Float64Array.from({ length }, (_, i) => of((i * step * TURN) / CIRCLE));

const [COARSE_SIN, COARSE_COS] = [Math.sin, Math.cos].map((of) =>
  tableOf(Math.ceil((2 * CIRCLE) / FINE), FINE, of),
);
const [FINE_SIN, FINE_COS] = [Math.sin, Math.cos].map((of) => tableOf(FINE, 1, of));

/** The sine of a whole angle from 0 up to two turns. It is as exact as Math.sin, and quicker. */
export function sine(angle: Millidegrees): number {
  const coarse = (angle / FINE) | 0;
  const fine = angle - coarse * FINE;
  return COARSE_SIN[coarse] * FINE_COS[fine] + COARSE_COS[coarse] * FINE_SIN[fine];
}

export function cosine(angle: Millidegrees): number {
  const coarse = (angle / FINE) | 0;
  const fine = angle - coarse * FINE;
  return COARSE_COS[coarse] * FINE_COS[fine] - COARSE_SIN[coarse] * FINE_SIN[fine];
}
