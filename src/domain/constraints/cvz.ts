import { z } from "zod";
import type { Kind } from "./kind.ts";

export const schema = z.object({ kind: z.literal("cvz") });

/** `CVZ`: a day on which the Earth never hides the target. Its times come from the sky. */
export const kind: Kind<z.infer<typeof schema>> = {
  print: () => "CVZ",
  say: (_, { id }) => `${id} must be in the continuous viewing zone`,
};
