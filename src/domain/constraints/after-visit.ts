import { z } from "zod";
import { seconds } from "../quantities.ts";
import { MAX_DURATION } from "../time.ts";
import { durationText, sayDuration } from "../words.ts";
import { timeBound } from "./bounds.ts";
import type { Kind } from "./kind.ts";

const delay = z.object({ min: seconds, max: seconds.optional() });
type Delay = z.infer<typeof delay>;

export const schema = z.object({
  kind: z.literal("afterVisit"),
  visit: z.string(),
  by: delay.optional(),
});

const delayText = ({ min, max }: Delay): string =>
  max === undefined
    ? ` BY AT LEAST ${durationText(min)}`
    : ` BY ${durationText(min)} TO ${durationText(max)}`;

function sayDelay({ min, max }: Delay): string {
  if (max !== undefined) return ` by ${sayDuration(min, max)}`;
  return min > 0 ? ` by at least ${sayDuration(min)}` : "";
}

/** `AFTER v BY t1 TO t2`, start to start (3.3). Without BY, from the orbit after v's last. */
export const kind: Kind<z.infer<typeof schema>> = {
  print: ({ visit, by }) => `AFTER ${visit}${by ? delayText(by) : ""}`,
  say: ({ visit, by }, { id, nameOf }) =>
    `${id} must follow ${nameOf(visit)}${by ? sayDelay(by) : ""}`,
  fault: ({ by }) =>
    by && by.min > (by.max ?? Infinity) ? "its least delay is over its greatest" : undefined,
  names: ({ visit }) => [visit],
  links: ({ visit, by }, { id, membersOf, durationOf }) =>
    membersOf(visit).map((from) => ({
      type: "timing",
      from,
      to: id,
      min: by?.min ?? durationOf(from),
      max: by?.max ?? Infinity,
    })),
  bounds(r) {
    if (!r.by) return [];
    const { min, max } = r.by;
    const sooner = timeBound(min, min, (by) => ({ ...r, by: { ...r.by, min: min - by } }));
    if (max === undefined) return [sooner];
    return [
      sooner,
      timeBound(max, MAX_DURATION - max, (by) => ({ ...r, by: { min, max: max + by } })),
    ];
  },
};
