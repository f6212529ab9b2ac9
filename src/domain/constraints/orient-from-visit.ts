import { z } from "zod";
import { type AngleRange, arc, CIRCLE } from "../angles.ts";
import { millidegrees } from "../quantities.ts";
import { angleText, sayAngle } from "../words.ts";
import { angleBounds } from "./bounds.ts";
import type { Kind } from "./kind.ts";

export const schema = z.object({
  kind: z.literal("orientFromVisit"),
  visit: z.string(),
  from: millidegrees,
  to: millidegrees,
});

export const offsetFault = ({ from, to }: AngleRange): string | undefined =>
  Math.max(Math.abs(from), Math.abs(to)) > CIRCLE / 2
    ? "an offset runs from −180° to 180°"
    : undefined;

export const sayOffset = ({ from, to }: AngleRange): string =>
  from === to ? sayAngle(from) : `${sayAngle(from)} to ${sayAngle(to)}`;

/** `ORIENT a TO b FROM v` (4.3): this visit's angle less v's. */
export const kind: Kind<z.infer<typeof schema>> = {
  print: ({ visit, from, to }) => `ORIENT ${angleText(from)} TO ${angleText(to)} FROM ${visit}`,
  say: (r, { id, idOf }) => `${id} must be oriented ${sayOffset(r)} from ${idOf(r.visit)}`,
  fault: offsetFault,
  names: ({ visit }) => [visit],
  links: ({ visit, from, to }, { id, idOf, isMember }) =>
    isMember(idOf(visit))
      ? [{ type: "orient", from: idOf(visit), to: id, offsets: arc(from, to) }]
      : [],
  bounds: (r) => angleBounds(r, -CIRCLE / 2),
};
