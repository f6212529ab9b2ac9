import { z } from "zod";
import { instant } from "../quantities.ts";
import { CALENDAR, endOfDay } from "../time.ts";
import { dateText, sayInstant } from "../words.ts";
import { timeBound } from "./bounds.ts";
import type { Kind } from "./kind.ts";

export const schema = z.object({ kind: z.literal("beforeDate"), time: instant });

/** `BEFORE d` (3.1). It bounds the visit's start, not its end. */
export const kind: Kind<z.infer<typeof schema>> = {
  print: ({ time }) => `BEFORE ${dateText(time)}`,
  say: ({ time }, { id }) => `${id} must start before ${sayInstant(time)}`,
  times: ({ time }) => [{ start: -Infinity, end: time }],
  bounds: (r) => [
    timeBound(r.time, endOfDay(CALENDAR.lastDay) - r.time, (by) => ({ ...r, time: r.time + by })),
  ],
};
