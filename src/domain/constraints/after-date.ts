import { z } from "zod";
import { instant } from "../quantities.ts";
import { dateText, sayInstant } from "../words.ts";
import { timeBound } from "./bounds.ts";
import type { Kind } from "./kind.ts";

export const schema = z.object({ kind: z.literal("afterDate"), time: instant });

/** `AFTER d` (3.1). Like every interval, it includes its end. */
export const kind: Kind<z.infer<typeof schema>> = {
  print: ({ time }) => `AFTER ${dateText(time)}`,
  say: ({ time }, { id }) => `${id} must start after ${sayInstant(time)}`,
  times: ({ time }) => [{ start: time, end: Infinity }],
  bounds: (r) => [timeBound(r.time, r.time, (by) => ({ ...r, time: r.time - by }))],
};
