import { z } from "zod";
import type { Kind } from "./kind.ts";

export const schema = z.object({ kind: z.literal("note"), text: z.string() });

/** `SCHED 30`, `PCS MODE FINE` and the like: kept on the visit, with no effect on the plan. */
export const kind: Kind<z.infer<typeof schema>> = {
  print: ({ text }) => text,
  say: ({ text }, { id }) => `${id} asks for ${text}`,
};
