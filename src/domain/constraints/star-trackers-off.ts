import { z } from "zod";
import type { Kind } from "./kind.ts";

export const schema = z.object({ kind: z.literal("starTrackersOff") });

/** `STAR TRACKERS OFF`: the observatory's star-tracker rule does not apply to this visit. */
export const kind: Kind<z.infer<typeof schema>> = {
  print: () => "STAR TRACKERS OFF",
  say: (_, { id }) => `${id} is not held to the star-tracker rule`,
};
