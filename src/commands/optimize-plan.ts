import { z } from "zod";
import type { Warning } from "../domain/problems.ts";
import { tuning } from "../domain/settings.ts";
import { sayList } from "../domain/words.ts";
import { arrangeOn, type Optimum, searchOptimum } from "../projections/optimizing/optimize.ts";
import { optimizedMoves } from "../projections/optimizing/optimized-moves.ts";
import type { Plan } from "../projections/plan.ts";
import { command, NO_PLAN, refuse } from "./shared/command.ts";

const MOST_STEPS = 1_000_000_000;

/** The last search of each revision, so that applying a preview does not search again. */
const lastSearch = new WeakMap<Plan, { key: string; optimum: Optimum }>();

const OVERTAKEN = refuse(
  "REVISION_CONFLICT",
  "An LRP was published, or the settings or the capacity changed, while the plan was being optimized. Nothing was changed; try again.",
);

function unweightedWarnings({ settings: { weights } }: Plan): Warning[] {
  const absent = (["completion", "cohesion", "stagger"] as const).filter(
    (name) => weights[name] === undefined,
  );
  const message = `This plan is older than the criteria ${sayList(absent)}, so they did not count. Give them weights with changeSettings.`;
  return absent.length > 0 ? [{ code: "NO_EFFECT", message }] : [];
}

/** Improves the whole plan. Other commands go on while it searches, and what they change stands. */
export const optimizePlan = command({
  input: z.object({
    mostMoves: z.int().min(0).default(0),
    steps: z.int().min(1).max(MOST_STEPS).optional(),
    seed: tuning.shape.seed.optional(),
  }),

  *search(plan, input, progress) {
    if (!plan.setup) return undefined;
    const key = JSON.stringify(input);
    const known = lastSearch.get(plan);
    const optimum =
      known?.key === key ? known.optimum : yield* searchOptimum(plan, input, progress);
    lastSearch.set(plan, { key, optimum });
    return optimum;
  },

  *decide(plan, input, optimum: Optimum | undefined) {
    if (!plan.setup) return NO_PLAN;
    if (optimum?.plan.setup !== plan.setup || optimum.plan.lrpCount !== plan.lrpCount)
      return OVERTAKEN;
    const { arrangement, overtaken } = yield* arrangeOn(plan, optimum, input);
    const moves = yield* optimizedMoves(plan, arrangement);

    const warnings = unweightedWarnings(plan);
    if (overtaken.length > 0) {
      const ids = overtaken.flatMap(({ visits }) => visits.map(({ id }) => id));
      const message = `Other commands changed ${sayList(ids, 4)} during the search, so the optimizer left them alone.`;
      warnings.push({ code: "OVERRULED", message });
    }
    return { events: moves.map((move) => ({ type: "WindowMoved" as const, move })), warnings };
  },
});
