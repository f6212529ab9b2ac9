// What a submission says of the whole plan.
import { isDeepStrictEqual } from "node:util";
import type { Warning } from "../../domain/problems.ts";
import { defaultSettings, type Settings } from "../../domain/settings.ts";
import type { Submission } from "../../domain/submission.ts";
import { sayDays, sayList } from "../../domain/words.ts";
import type { Draft } from "../../projections/draft.ts";
import { patched } from "../change-settings.ts";
import { changesCapacity } from "../set-capacity.ts";
import { rolledForward } from "../shared/check-sizes.ts";
import { foundingObservatory } from "./observatory.ts";

/** The first submission founds the plan. It must have a horizon, or suggest one. */
export function foundPlan(draft: Draft, submission: Submission): Warning[] {
  const horizon = submission.settings.horizon ?? submission.likelyHorizon;
  if (!horizon) return [];
  draft.apply({
    type: "SettingsChanged",
    settings: patched(
      defaultSettings(horizon, foundingObservatory(submission)),
      submission.settings,
    ),
  });
  for (const span of submission.capacity ?? []) draft.apply({ type: "CapacitySet", span });
  const day = submission.planningDate ?? horizon.firstDay;
  if (day > horizon.firstDay) draft.apply({ type: "PlanningDateAdvanced", day });
  if (submission.settings.horizon) return [];
  return [
    {
      code: "ASSUMED",
      message: `The file has no horizon, so ${sayDays(horizon)} was chosen from the dates or the cycle given.`,
    },
  ];
}

/** A later submission can extend the horizon, which spoils no window. The rest stays the plan's. */
export function joinPlan(
  draft: Draft,
  { settings: stated, capacity = [], planningDate }: Submission,
): Warning[] {
  const before = draft.settings;
  const { horizon: wanted = before.horizon, ...others } = stated;
  const warnings: Warning[] = [];

  const horizon = rolledForward(draft, {
    firstDay: Math.min(before.horizon.firstDay, wanted.firstDay),
    lastDay: Math.max(before.horizon.lastDay, wanted.lastDay),
  });
  if (!isDeepStrictEqual(horizon, before.horizon)) {
    draft.apply({ type: "SettingsChanged", settings: { ...before, horizon } });
    const change = horizon.firstDay > before.horizon.firstDay ? "became" : "was extended to";
    warnings.push({
      code: "SETTINGS_DIFFER",
      message: `The horizon ${change} ${sayDays(horizon)}, to cover the file's.`,
    });
  }

  const asked = patched(before, others);
  const ignored: string[] = (Object.keys(others) as (keyof Settings)[]).filter(
    (key) => !isDeepStrictEqual(asked[key], before[key]),
  );
  const isKnown = (span: object): boolean =>
    draft.knownSetup.capacity.some(({ revision: _, ...set }) => isDeepStrictEqual(set, span));
  if (capacity.some((span) => !isKnown(span) && changesCapacity(draft, span)))
    ignored.push("capacity");
  if (planningDate !== undefined && planningDate !== draft.planningDate)
    ignored.push("planningDate");
  if (isDeepStrictEqual(horizon, before.horizon) && !isDeepStrictEqual(wanted, horizon))
    ignored.push("horizon");
  if (ignored.length > 0) {
    warnings.push({
      code: "SETTINGS_DIFFER",
      message: `The plan keeps its own ${sayList(ignored)}, and not the file's.`,
    });
  }
  return warnings;
}
