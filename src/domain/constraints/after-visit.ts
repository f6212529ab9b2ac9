import { z } from "zod";
import { seconds } from "../quantities.ts";
import { MAX_DURATION } from "../time.ts";
import { durationText, sayDuration } from "../words.ts";
import { timeBound } from "./bounds.ts";
import type { Kind } from "./kind.ts";

export const schema = z.object({
  kind: z.literal("afterVisit"),
  visit: z.string(),
  by: z.object({ min: seconds, max: seconds }).optional(),
});

/** `AFTER v BY t1 TO t2`, start to start (3.3). Without BY, any time after v has ended. */
export const kind: Kind<z.infer<typeof schema>> = {
  print: ({ visit, by }) =>
    `AFTER ${visit}${by ? ` BY ${durationText(by.min)} TO ${durationText(by.max)}` : ""}`,
  say: ({ visit, by }, { id, idOf }) =>
    `${id} must follow ${idOf(visit)}${by ? ` by ${sayDuration(by.min, by.max)}` : ""}`,
  fault: ({ by }) => (by && by.min > by.max ? "its least delay is over its greatest" : undefined),
  names: ({ visit }) => [visit],
  links({ visit, by }, { id, idOf, isMember, durationOf }) {
    const from = idOf(visit);
    if (!isMember(from)) return [];
    return [{ type: "timing", from, to: id, ...(by ?? { min: durationOf(from), max: Infinity }) }];
  },
  bounds(r) {
    if (!r.by) return [];
    const { min, max } = r.by;
    return [
      timeBound(min, min, (by) => ({ ...r, by: { min: min - by, max } })),
      timeBound(max, MAX_DURATION - max, (by) => ({ ...r, by: { min, max: max + by } })),
    ];
  },
};
