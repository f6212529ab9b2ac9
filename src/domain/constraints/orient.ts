import { z } from "zod";
import { wrap } from "../angles.ts";
import { millidegrees } from "../quantities.ts";
import { sayAngle } from "../words.ts";
import { angleBounds } from "./bounds.ts";
import { anAngle, axisAngles, besideAxis, frame, nameOf, rangeText, sayRange } from "./frame.ts";
import type { Kind } from "./kind.ts";

export const schema = frame.extend({
  kind: z.literal("orient"),
  from: millidegrees,
  to: millidegrees,
});

/** `ORIENT a TO b` (3.1), `V3PA a TO b`, or `APA a TO b (V3PA c TO d)`. */
export const kind: Kind<z.infer<typeof schema>> = {
  alternatives: true,
  print: (r) => `${nameOf(r)} ${rangeText(r)}${besideAxis(r, wrap, rangeText)}`,
  say: (r, { id }) =>
    `${id} must have ${anAngle(r)} of ${sayAngle(r.from)} to ${sayAngle(r.to)}${besideAxis(r, wrap, sayRange)}`,
  fault: (r) => (Math.min(r.from, r.to) < 0 ? `${anAngle(r)} runs from 0° to 360°` : undefined),
  angles(r) {
    const allowed = axisAngles(r);
    return () => allowed;
  },
  bounds: (r) => angleBounds(r, 0),
};
