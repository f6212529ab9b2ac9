import { z } from "zod";
import { byVisitNumber } from "../ids.ts";
import { durationText, sayDuration, sayList } from "../words.ts";
import { schema as group, listFault, withinBound } from "./group.ts";
import type { Kind, Link } from "./kind.ts";

export const schema = group.extend({ kind: z.literal("sequence") });

/** `SEQ list WITHIN t`: a GROUP in visit-number order, each visit after the end of the last. */
export const kind: Kind<z.infer<typeof schema>> = {
  print: ({ visits, within }) => `SEQ ${visits.join(",")} WITHIN ${durationText(within)}`,
  say: ({ visits, within }, { idOf }) =>
    `${sayList(visits.toSorted(byVisitNumber).map(idOf))} must start in that order within ${sayDuration(within)}`,
  fault: listFault,
  names: ({ visits }) => visits,
  links({ visits: numbers, within }, { idOf, isMember, durationOf }) {
    const visits = numbers.toSorted(byVisitNumber).map(idOf).filter(isMember);
    const gaps = visits.slice(1).map((to, i): Link => {
      const from = visits[i];
      return { type: "timing", from, to, min: durationOf(from), max: Infinity };
    });
    return [...gaps, { type: "spread", visits, within, ordered: true }];
  },
  bounds: withinBound,
};
