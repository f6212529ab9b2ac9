import { z } from "zod";
import type { Kind } from "./kind.ts";

export const schema = z.object({ kind: z.literal("phase"), from: z.number(), to: z.number() });

/** `PHASE p1 TO p2`, which may wrap through 0. Its times come from the sky and the PERIOD. */
export const kind: Kind<z.infer<typeof schema>> = {
  alternatives: true,
  print: ({ from, to }) => `PHASE ${from} TO ${to}`,
  say: ({ from, to }, { id }) => `${id} must start at a phase of ${from} to ${to}`,
  fault: ({ from, to }) =>
    Math.min(from, to) < 0 || Math.max(from, to) > 1 ? "a phase runs from 0 to 1" : undefined,
};
