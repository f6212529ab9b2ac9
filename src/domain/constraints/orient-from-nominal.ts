import { z } from "zod";
import { ALL_ANGLES, arc, CIRCLE } from "../angles.ts";
import { millidegrees } from "../quantities.ts";
import { angleBounds } from "./bounds.ts";
import { beAt, frame, nameOf, rangeText, sayRange } from "./frame.ts";
import type { Kind } from "./kind.ts";
import { offsetFault } from "./orient-from-visit.ts";

export const schema = frame.omit({ aperture: true }).extend({
  kind: z.literal("orientFromNominal"),
  from: millidegrees,
  to: millidegrees,
});

/** `ORIENT a TO b FROM NOMINAL`. A visit with no target has no nominal roll, and is left free. */
export const kind: Kind<z.infer<typeof schema>> = {
  alternatives: true,
  print: (r) => `${nameOf(r)} ${rangeText(r)} FROM NOMINAL`,
  say: (r, { id }) => `${id} must ${beAt(r)} ${sayRange(r)} from nominal`,
  fault: offsetFault,
  angles: ({ from, to }, nominal) =>
    nominal ? (day) => arc(nominal(day) + from, nominal(day) + to) : () => ALL_ANGLES,
  bounds: (r) => angleBounds(r, -CIRCLE / 2),
};
