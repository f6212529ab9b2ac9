import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import {
  defaultSettings,
  type Settings,
  type SettingsPatch,
  tuning,
  weights,
} from "../domain/settings.ts";
import { presetOf } from "../domain/sky/editions.ts";
import type { Observatory } from "../domain/sky/observatory.ts";
import { axisOf } from "../domain/units.ts";
import { angleName, sayDay } from "../domain/words.ts";
import { readObservatory } from "../formats/plan-file/parts.ts";
import { dailyCapacity, orbitsPerDayIn } from "./set-capacity.ts";
import { rolledForward } from "./shared/check-sizes.ts";
import { command, NO_CHANGE, NO_PLAN, refuse, refuseAll } from "./shared/command.ts";
import * as field from "./shared/fields.ts";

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
    ...dailyCapacity,
    horizon: z.object({ firstDay: field.day.optional(), lastDay: field.day.optional() }).optional(),
    weights: weights.partial().optional(),
    sunLimit: z.object({ from: field.day, degrees: z.number().min(0).max(180) }).optional(),
    observatory: z.unknown().optional(),
  }),

  decide(plan, { horizon: days, sunLimit, observatory: overrides, hoursPerDay, ...patch }) {
    const rate = orbitsPerDayIn({ orbitsPerDay: patch.orbitsPerDay, hoursPerDay });
    if (typeof rate === "object") return rate;
    const { firstDay, lastDay } = { ...plan.setup?.settings.horizon, ...days };
    if (firstDay === undefined || lastDay === undefined) return NO_PLAN;
    const earliest = Math.max(firstDay, plan.setup?.publishedFrom ?? firstDay);
    if (lastDay < earliest) {
      return refuse(
        "INVALID_DATE",
        `The horizon cannot end before ${sayDay(earliest)}, the first day to plan.`,
        "horizon",
        "lastDay",
      );
    }

    const asked = { firstDay, lastDay };
    const horizon = days?.firstDay === undefined ? rolledForward(plan, asked) : asked;
    const before = plan.setup?.settings ?? defaultSettings(horizon);
    let { observatory } = before;
    if (overrides !== undefined) {
      const read = readObservatory(overrides, observatory);
      if (!read.ok) return refuseAll(read.errors, "observatory");
      observatory = read.value;
    }
    if (sunLimit) observatory = withSunLimit(observatory, sunLimit);

    const hasVisits = plan.visitIds().length > 0;
    if (hasVisits && axisOf(observatory) !== axisOf(before.observatory)) {
      const message = `The plan's angles are ${angleName(before.observatory)}, and those of this observatory are ${angleName(observatory)}. Each telescope needs a plan of its own.`;
      return refuse("INVALID_INPUT", message, "observatory");
    }

    // Another telescope brings its own capacity and weights, while there is nothing to disturb.
    const usual = defaultSettings(horizon, observatory);
    const isNew =
      !plan.setup || (!hasVisits && presetOf(observatory) !== presetOf(before.observatory));
    const start = isNew ? usual : before;
    const settings = patched(
      { ...before, weights: start.weights },
      { ...patch, orbitsPerDay: rate ?? start.orbitsPerDay, horizon, observatory },
    );
    return isDeepStrictEqual(settings, plan.setup?.settings)
      ? NO_CHANGE
      : { events: [{ type: "SettingsChanged", settings }] };
  },
});
