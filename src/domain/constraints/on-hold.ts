import { z } from "zod";
import type { Kind } from "./kind.ts";
import { listText } from "./references.ts";

export const schema = z.object({ kind: z.literal("onHold"), visits: z.array(z.string()) });

/** `ON HOLD [FOR list]`: no plan window until released. The list is a note, not a link. */
export const kind: Kind<z.infer<typeof schema>> = {
  print: ({ visits }) => `ON HOLD${visits.length > 0 ? ` FOR ${listText(visits)}` : ""}`,
  say: (_, { id }) => `${id} is on hold`,
  names: ({ visits }) => visits,
};
