import type { Warning } from "../../domain/problems.ts";
import type { Settings } from "../../domain/settings.ts";
import { adoptionOf } from "../../domain/sky/editions.ts";
import { sayList } from "../../domain/words.ts";

/** A sentence, if the plan's rules are older than its preset's. */
export function olderRulesNotice({ observatory }: Settings): string | undefined {
  const adoption = adoptionOf(observatory);
  if (!adoption) return undefined;
  return `The plan's rules are older than the preset's, which has newer ones for ${sayList(adoption.taken)}. To see what they would move, run "longrange adopt --dry-run" (adoptRules in the API).`;
}

export function olderRulesWarnings(settings: Settings): Warning[] {
  const message = olderRulesNotice(settings);
  return message ? [{ code: "STALE_DATA", message }] : [];
}
