import { z } from "zod";
import { type AngleRange, CIRCLE } from "../angles.ts";
import { millidegrees } from "../quantities.ts";
import { angleBounds } from "./bounds.ts";
import {
  axisAngles,
  beAt,
  besideAxis,
  frame,
  nameOf,
  rangeText,
  sayRange,
  signed,
} from "./frame.ts";
import type { Kind } from "./kind.ts";

export const schema = frame.extend({
  kind: z.literal("orientFromVisit"),
  visit: z.string(),
  from: millidegrees,
  to: millidegrees,
});

export const offsetFault = ({ from, to }: AngleRange): string | undefined =>
  Math.max(Math.abs(from), Math.abs(to)) > CIRCLE / 2
    ? "an offset runs from −180° to 180°"
    : undefined;

/** `ORIENT a TO b FROM v` (4.3): this visit's angle less v's. */
export const kind: Kind<z.infer<typeof schema>> = {
  print: (r) =>
    `${nameOf(r)} ${rangeText(r)} FROM ${r.visit}${r.aperture ? besideAxis(r, signed, rangeText) : ""}`,
  say: (r, { id, nameOf }) =>
    `${id} must ${beAt(r)} ${sayRange(r)} from ${nameOf(r.visit)}${r.aperture ? besideAxis(r, signed, sayRange) : ""}`,
  fault: offsetFault,
  names: ({ visit }) => [visit],
  links: (r, { id, membersOf }) =>
    membersOf(r.visit).map((from) => ({ type: "orient", from, to: id, offsets: axisAngles(r) })),
  bounds: (r) => angleBounds(r, -CIRCLE / 2),
};
