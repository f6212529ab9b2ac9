import type { Work } from "./work.ts";

/**
 * Drops items in ever smaller runs, the first ones first, for as long as the rest are enough. No
 * single item of the answer can be dropped, even where dropping one can make another needless.
 * `isEnough` answers undefined to give up, and what is left then is returned as it is.
 */
export function* minimalSubset<Item>(
  all: readonly Item[],
  isEnough: (some: readonly Item[]) => Work<boolean | undefined>,
): Work<{ items: readonly Item[]; minimal: boolean }> {
  let items = all;
  for (let run = Math.ceil(items.length / 2); run > 0; ) {
    const before = items.length;
    for (let i = 0; i < items.length; ) {
      const rest = items.toSpliced(i, run);
      const verdict = yield* isEnough(rest);
      if (verdict === undefined) return { items, minimal: false };
      if (verdict) items = rest;
      else i += run;
    }
    run = run === 1 && items.length === before ? 0 : Math.ceil(run / 2);
  }
  return { items, minimal: true };
}
