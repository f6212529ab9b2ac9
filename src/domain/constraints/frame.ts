// What the angles of a requirement are angles of. It keeps that, so it reads as it was written.
import { z } from "zod";
import { type AngleRange, type AngleSet, arc, CIRCLE, type Millidegrees, wrap } from "../angles.ts";
import { millidegrees } from "../quantities.ts";
import { angleName, angleText, sayAngle } from "../words.ts";

export const frame = z.object({
  /** Left out, it is U3. */
  angleAxis: z.literal("V3").optional(),
  /**
   * Present where the angles are an aperture's: what they are more than the axis's. For a link, it
   * is that of the visit's own aperture, less that of the other's.
   */
  aperture: millidegrees.optional(),
});
export type Frame = z.infer<typeof frame>;

/** The same direction, from −180° to 180°. */
export const signed = (angle: Millidegrees): Millidegrees =>
  Math.abs(angle) <= CIRCLE / 2 ? angle : wrap(angle + CIRCLE / 2) - CIRCLE / 2;

/** `ORIENT`, `V3PA` or `APA` */
export const nameOf = (of: Frame): string => (of.aperture === undefined ? angleName(of) : "APA");

/** `an ORIENT`, `a V3PA` or `an APA` */
export const anAngle = (of: Frame): string =>
  `${/^[AO]/.test(nameOf(of)) ? "an" : "a"} ${nameOf(of)}`;

/** `be oriented`, `have a V3PA` or `have an APA`, to go before an offset. */
export const beAt = (of: Frame): string => (of.angleAxis ? `have ${anAngle(of)}` : "be oriented");

export const axisAngles = ({ from, to, aperture = 0 }: AngleRange & Frame): AngleSet =>
  arc(from - aperture, to - aperture);

type Written = (angle: Millidegrees) => Millidegrees;

export const rangeText = ({ from, to }: AngleRange): string =>
  `${angleText(from)} TO ${angleText(to)}`;

export const sayRange = ({ from, to }: AngleRange): string =>
  from === to ? sayAngle(from) : `${sayAngle(from)} to ${sayAngle(to)}`;

/** ` (V3PA 80D TO 90D)`: an aperture's angles as the axis's. */
export function besideAxis(
  of: AngleRange & Frame,
  written: Written,
  words: (range: AngleRange) => string,
): string {
  if (of.aperture === undefined) return "";
  const range = { from: written(of.from - of.aperture), to: written(of.to - of.aperture) };
  return ` (${angleName(of)} ${words(range)})`;
}
