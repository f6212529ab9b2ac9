import { z } from "zod";
import { instant } from "../quantities.ts";
import { CALENDAR, endOfDay } from "../time.ts";
import { dateText, sayInstant } from "../words.ts";
import { timeBound } from "./bounds.ts";
import type { Kind } from "./kind.ts";

export const schema = z.object({ kind: z.literal("between"), start: instant, end: instant });

/** `BETWEEN d1 AND d2` (3.1). */
export const kind: Kind<z.infer<typeof schema>> = {
  alternatives: true,
  print: ({ start, end }) => `BETWEEN ${dateText(start)} AND ${dateText(end)}`,
  say: ({ start, end }, { id }) =>
    `${id} must start between ${sayInstant(start)} and ${sayInstant(end)}`,
  fault: ({ start, end }) => (start > end ? "it ends before it starts" : undefined),
  times: ({ start, end }) => [{ start, end }],
  bounds: (r) => [
    timeBound(r.start, r.start, (by) => ({ ...r, start: r.start - by })),
    timeBound(r.end, endOfDay(CALENDAR.lastDay) - r.end, (by) => ({ ...r, end: r.end + by })),
  ],
};
