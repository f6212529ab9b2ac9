import { z } from "zod";
import { ALL_ANGLES, arc, CIRCLE } from "../angles.ts";
import { millidegrees } from "../quantities.ts";
import { angleText } from "../words.ts";
import { angleBounds } from "./bounds.ts";
import type { Kind } from "./kind.ts";
import { offsetFault, sayOffset } from "./orient-from-visit.ts";

export const schema = z.object({
  kind: z.literal("orientFromNominal"),
  from: millidegrees,
  to: millidegrees,
});

/** `ORIENT a TO b FROM NOMINAL`. A visit with no target has no nominal roll, and is left free. */
export const kind: Kind<z.infer<typeof schema>> = {
  alternatives: true,
  print: ({ from, to }) => `ORIENT ${angleText(from)} TO ${angleText(to)} FROM NOMINAL`,
  say: (r, { id }) => `${id} must be oriented ${sayOffset(r)} from nominal`,
  fault: offsetFault,
  angles: ({ from, to }, nominal) =>
    nominal ? (day) => arc(nominal(day) + from, nominal(day) + to) : () => ALL_ANGLES,
  bounds: (r) => angleBounds(r, -CIRCLE / 2),
};
