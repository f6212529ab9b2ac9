import { z } from "zod";
import type { VisitId } from "../ids.ts";
import { seconds } from "../quantities.ts";
import { MAX_DURATION, type Seconds } from "../time.ts";
import { durationText, sayDuration, sayList } from "../words.ts";
import { timeBound } from "./bounds.ts";
import type { Bound, Kind, LinkedSubject, Subject } from "./kind.ts";
import { isObservation, listText, observationIn, type Reference } from "./references.ts";

export const schema = z.object({
  kind: z.literal("group"),
  visits: z.array(z.string()),
  /** Left out, the visits are non-interruptible: they follow each other with only slews between. */
  within: seconds.optional(),
});

type Listed = Omit<z.infer<typeof schema>, "kind">;

export const listsObservations = ({ visits }: Listed): boolean => visits.some(isObservation);

export function listFault(r: Listed): string | undefined {
  const { visits } = r;
  if (visits.length < 2 && !listsObservations(r)) return "it needs at least two visits";
  if (new Set(visits).size === visits.length) return undefined;
  return `it lists ${listsObservations(r) ? "an observation" : "a visit"} twice`;
}

export const listedText = ({ visits, within }: Listed): string =>
  `${listText(visits)} ${within === undefined ? "NON-INTERRUPTIBLE" : `WITHIN ${durationText(within)}`}`;

export const sayWithin = ({ within }: Listed): string =>
  within === undefined ? "with nothing between them" : `within ${sayDuration(within)}`;

/** `1/01 and 1/02`, or `the visits of observations 1 and 2` */
export function sayListed(references: readonly Reference[], { nameOf }: Subject): string {
  const observations = references.flatMap((each) => observationIn(each) ?? []).map(String);
  if (observations.length === 0) return sayList(references.map(nameOf));
  return `the visits of observation${observations.length > 1 ? "s" : ""} ${sayList(observations)}`;
}

/** The time that some visits take on end, each with its slew. */
export const timeOnEnd = (visits: readonly VisitId[], subject: LinkedSubject): Seconds =>
  visits.reduce((sum, visit) => sum + subject.durationOf(visit) + subject.slew, 0);

export function withinBound<R extends Listed>(r: R): Bound<R>[] {
  const { within } = r;
  if (within === undefined) return [];
  return [timeBound(within, MAX_DURATION - within, (by) => ({ ...r, within: within + by }))];
}

/** `GROUP list WITHIN t`: all starts within t, in any order. */
export const kind: Kind<z.infer<typeof schema>> = {
  print: (r) => `GROUP ${listedText(r)}`,
  say: (r, subject) => `${sayListed(r.visits, subject)} must start ${sayWithin(r)}`,
  fault: listFault,
  names: ({ visits }) => visits,
  isShared: listsObservations,
  links(r, subject) {
    const visits = r.visits.flatMap(subject.membersOf);
    const within = r.within ?? timeOnEnd(visits, subject);
    return [{ type: "spread", visits, within, ordered: false }];
  },
  bounds: withinBound,
};
