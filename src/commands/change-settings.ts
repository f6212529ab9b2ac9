import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import {
  defaultSettings,
  type Settings,
  type SettingsPatch,
  tuning,
  weights,
} from "../domain/settings.ts";
import type { Observatory } from "../domain/sky/observatory.ts";
import { sayDay } from "../domain/words.ts";
import { readObservatory } from "../formats/plan-file.ts";
import { command, NO_CHANGE, NO_PLAN, refuse, refuseAll } from "./command.ts";
import * as field from "./fields.ts";

export const patched = (settings: Settings, patch: SettingsPatch): Settings => ({
  ...settings,
  ...patch,
  weights: { ...settings.weights, ...patch.weights },
});

/** A Sun limit holds from its day on, so it replaces those that were to start later. */
function withSunLimit(
  observatory: Observatory,
  limit: Observatory["sunLimits"][number],
): Observatory {
  const earlier = observatory.sunLimits.filter(({ from }) => from < limit.from);
  // The first limit also holds before its own day, and must go on doing so.
  const first = { ...observatory.sunLimits[0], from: limit.from - 1 };
  return { ...observatory, sunLimits: [...(earlier.length > 0 ? earlier : [first]), limit] };
}

/** Changes what is given, and leaves the rest. Windows that are no longer valid move. */
export const changeSettings = command({
  input: tuning.partial().extend({
    horizon: z.object({ firstDay: field.day.optional(), lastDay: field.day.optional() }).optional(),
    weights: weights.partial().optional(),
    sunLimit: z.object({ from: field.day, degrees: z.number().min(0).max(180) }).optional(),
    observatory: z.unknown().optional(),
  }),

  decide(plan, { horizon: days, sunLimit, observatory: overrides, ...patch }) {
    const { firstDay, lastDay } = { ...plan.terms?.settings.horizon, ...days };
    if (firstDay === undefined || lastDay === undefined) return NO_PLAN;
    const earliest = Math.max(firstDay, plan.terms?.publishedFrom ?? firstDay);
    if (lastDay < earliest) {
      return refuse(
        "INVALID_DATE",
        `The horizon cannot end before ${sayDay(earliest)}, the first day to plan.`,
        "horizon",
        "lastDay",
      );
    }

    const horizon = { firstDay, lastDay };
    const before = plan.terms?.settings ?? defaultSettings(horizon);
    let { observatory } = before;
    if (overrides !== undefined) {
      const read = readObservatory(overrides, observatory);
      if (!read.ok) return refuseAll(read.errors, "observatory");
      observatory = read.value;
    }
    if (sunLimit) observatory = withSunLimit(observatory, sunLimit);

    const settings = patched(before, { ...patch, horizon, observatory });
    return isDeepStrictEqual(settings, plan.terms?.settings)
      ? NO_CHANGE
      : { events: [{ type: "SettingsChanged", settings }] };
  },
});
