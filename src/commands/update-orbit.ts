import { z } from "zod";
import type { Work } from "../domain/work.ts";
import { readTles } from "../formats/read-file.ts";
import { command, type Decision, NO_PLAN, refuseAll } from "./shared/command.ts";
import * as field from "./shared/fields.ts";
import { decideSubmission } from "./submission/decide.ts";

/** Adds two-line element sets to the orbit. Windows that are no longer valid move. */
export const updateOrbit = command({
  input: z.object({ tles: z.string(), name: field.text.min(1).default("tles") }),

  *decide(plan, { tles, name }): Work<Decision> {
    if (!plan.setup) return NO_PLAN;
    const read = yield* readTles({ name, content: tles });
    return read.ok
      ? yield* decideSubmission(plan, read.value, "tles")
      : refuseAll(read.errors, "tles");
  },
});
