import { LRUCache } from "lru-cache";
import type { LinkSet } from "../domain/links/link-set.ts";
import type { Conditions } from "../domain/links/problem.ts";
import { type LinkSetSuitability, suitabilityOfVisits } from "../domain/links/suitability.ts";
import type { Work } from "../domain/work.ts";

/** In steps of a domain. That is a few cycles of 2,444 visits. */
const MOST_STEPS = 800_000;
const STEPS_PER_VISIT = 30;

function sizeOf({ domains, witnesses }: LinkSetSuitability): number {
  const steps = domains.reduce((sum, domain) => sum + domain.length + STEPS_PER_VISIT, 0);
  return Math.min(
    MOST_STEPS,
    witnesses.reduce((sum, byDay) => sum + byDay.size, steps),
  );
}

/**
 * Suitability, derived when first asked for. Visits never change in place, so their identities are
 * the key: a link set that no event has touched is the same link set in every revision.
 */
export class SuitabilityCache {
  /** How many link sets have been worked out, as against found here. */
  computed = 0;
  private readonly known = new LRUCache<string, LinkSetSuitability>({
    maxSize: MOST_STEPS,
    sizeCalculation: sizeOf,
  });
  private readonly serials = new WeakMap<object, number>();
  private serialsIssued = 0;

  *of(
    { visits }: LinkSet,
    { horizon, observatory, searchBudget }: Conditions,
  ): Work<LinkSetSuitability> {
    const identities = [observatory, ...visits].map((each) => this.serialOf(each));
    const key = `${horizon.firstDay} ${horizon.lastDay} ${searchBudget} ${identities}`;
    let suitability = this.known.get(key);
    if (!suitability) {
      suitability = yield* suitabilityOfVisits(visits, { horizon, observatory, searchBudget });
      this.computed++;
      this.known.set(key, suitability);
    }
    return suitability;
  }

  private serialOf(object: object): number {
    const serial = this.serials.get(object) ?? this.serialsIssued++;
    this.serials.set(object, serial);
    return serial;
  }
}
