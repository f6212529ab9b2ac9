import { z } from "zod";
import type { Warning } from "../domain/problems.ts";
import { defaultSettings } from "../domain/settings.ts";
import { adoptionOf } from "../domain/sky/editions.ts";
import { sayList } from "../domain/words.ts";
import { command, NO_CHANGE, NO_PLAN } from "./shared/command.ts";

/**
 * Brings the observatory up to the latest edition of its preset. What planners have changed stays.
 * Past plans keep the rules that they had, and windows that are no longer valid move.
 */
export const adoptRules = command({
  input: z.object({}),

  decide(plan) {
    if (!plan.setup) return NO_PLAN;
    const { settings } = plan;
    const adoption = adoptionOf(settings.observatory);
    if (!adoption) return NO_CHANGE;
    // The anomaly is a preference, so without a weight it would not be adopted at all.
    const { anomaly } = defaultSettings(settings.horizon).weights;
    const weights = { ...settings.weights, anomaly: settings.weights.anomaly ?? anomaly };
    const message = `The plan keeps its own choice of ${sayList(adoption.kept)}.`;
    const warnings: Warning[] =
      adoption.kept.length > 0 ? [{ code: "SETTINGS_DIFFER", message }] : [];
    const adopted = { ...settings, observatory: adoption.rules, weights };
    return { events: [{ type: "SettingsChanged", settings: adopted }], warnings };
  },
});
