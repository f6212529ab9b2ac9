// Which telescope a submission is for.
import type { UserError } from "../../domain/problems.ts";
import { presetNamed, presetOf, telescopeOf } from "../../domain/sky/editions.ts";
import type { Observatory } from "../../domain/sky/observatory.ts";
import { HST } from "../../domain/sky/presets/hst.ts";
import type { Submission } from "../../domain/submission.ts";

/** The rules of a plan that the submission founds. */
export const foundingObservatory = ({ settings, madeFor }: Submission): Observatory =>
  settings.observatory ?? (madeFor && presetNamed(madeFor.presets[0])) ?? HST;

const named = (preset: string): string => `${telescopeOf(preset)} (${preset})`;

export function otherTelescopeErrors({ madeFor }: Submission, rules: Observatory): UserError[] {
  const own = presetOf(rules);
  if (!madeFor || madeFor.presets.includes(own)) return [];
  const message = `${madeFor.place}: The file is for ${named(madeFor.presets[0])}, and the plan is for ${named(own)}. Each telescope needs a plan of its own.`;
  return [{ code: "INVALID_FILE", message }];
}
