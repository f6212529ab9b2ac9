import { z } from "zod";
import { MAX_DURATION } from "../time.ts";
import {
  schema as group,
  listedText,
  listFault,
  listsObservations,
  sayListed,
  sayWithin,
  timeOnEnd,
  withinBound,
} from "./group.ts";
import type { Kind, Link } from "./kind.ts";
import { byReference, listText } from "./references.ts";

export const schema = group.extend({ kind: z.literal("sequence") });

/** With no WITHIN, it is kept as the longest that can be stated. */
const isOrderOnly = ({ within }: z.infer<typeof schema>): boolean => within === MAX_DURATION;

/** `SEQ list WITHIN t`: a GROUP in visit-number order, each visit after the end of the last. */
export const kind: Kind<z.infer<typeof schema>> = {
  print: (r) => `SEQ ${isOrderOnly(r) ? listText(r.visits) : listedText(r)}`,
  say: (r, subject) =>
    `${sayListed(r.visits.toSorted(byReference), subject)} must start in that order${isOrderOnly(r) ? "" : ` ${sayWithin(r)}`}`,
  fault: listFault,
  names: ({ visits }) => visits,
  isShared: listsObservations,
  links(r, subject) {
    const visits = r.visits.toSorted(byReference).flatMap(subject.membersOf);
    const gaps = visits.slice(1).map((to, i): Link => {
      const from = visits[i];
      return { type: "timing", from, to, min: subject.durationOf(from), max: Infinity };
    });
    const within = r.within ?? timeOnEnd(visits.slice(0, -1), subject);
    return [...gaps, { type: "spread", visits, within, ordered: true }];
  },
  bounds: withinBound,
};
