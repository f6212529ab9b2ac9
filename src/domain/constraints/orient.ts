import { z } from "zod";
import { arc } from "../angles.ts";
import { millidegrees } from "../quantities.ts";
import { angleText, sayAngle } from "../words.ts";
import { angleBounds } from "./bounds.ts";
import type { Kind } from "./kind.ts";

export const schema = z.object({ kind: z.literal("orient"), from: millidegrees, to: millidegrees });

/** `ORIENT a TO b` (3.1). */
export const kind: Kind<z.infer<typeof schema>> = {
  alternatives: true,
  print: ({ from, to }) => `ORIENT ${angleText(from)} TO ${angleText(to)}`,
  say: ({ from, to }, { id }) =>
    `${id} must have an ORIENT of ${sayAngle(from)} to ${sayAngle(to)}`,
  fault: ({ from, to }) => (Math.min(from, to) < 0 ? "an ORIENT runs from 0° to 360°" : undefined),
  angles({ from, to }) {
    const allowed = arc(from, to);
    return () => allowed;
  },
  bounds: (r) => angleBounds(r, 0),
};
