import { z } from "zod";
import { arc } from "../angles.ts";
import type { Kind } from "./kind.ts";

export const schema = z.object({ kind: z.literal("sameOrient"), visit: z.string() });

/** `SAME ORIENT AS v` (3.3). */
export const kind: Kind<z.infer<typeof schema>> = {
  print: ({ visit }) => `SAME ORIENT AS ${visit}`,
  say: ({ visit }, { id, idOf }) => `${id} must have the same ORIENT as ${idOf(visit)}`,
  names: ({ visit }) => [visit],
  links: ({ visit }, { id, idOf, isMember }) =>
    isMember(idOf(visit))
      ? [{ type: "orient", from: idOf(visit), to: id, offsets: arc(0, 0) }]
      : [],
};
