import { z } from "zod";
import { seconds } from "../quantities.ts";
import { MAX_DURATION } from "../time.ts";
import { durationText, sayDuration, sayList } from "../words.ts";
import { timeBound } from "./bounds.ts";
import type { Bound, Kind } from "./kind.ts";

export const schema = z.object({
  kind: z.literal("group"),
  visits: z.array(z.string()),
  within: seconds,
});

type Listed = Omit<z.infer<typeof schema>, "kind">;

export function listFault({ visits }: Listed): string | undefined {
  if (visits.length < 2) return "it needs at least two visits";
  return new Set(visits).size < visits.length ? "it lists a visit twice" : undefined;
}

export const withinBound = <R extends Listed>(r: R): Bound<R>[] => [
  timeBound(r.within, MAX_DURATION - r.within, (by) => ({ ...r, within: r.within + by })),
];

/** `GROUP list WITHIN t`: all starts within t, in any order. */
export const kind: Kind<z.infer<typeof schema>> = {
  print: ({ visits, within }) => `GROUP ${visits.join(",")} WITHIN ${durationText(within)}`,
  say: ({ visits, within }, { idOf }) =>
    `${sayList(visits.map(idOf))} must start within ${sayDuration(within)}`,
  fault: listFault,
  names: ({ visits }) => visits,
  links: ({ visits, within }, { idOf, isMember }) => [
    { type: "spread", visits: visits.map(idOf).filter(isMember), within, ordered: false },
  ],
  bounds: withinBound,
};
