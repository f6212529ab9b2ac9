import { LRUCache } from "lru-cache";
import type { LinkSet } from "../domain/links/link-set.ts";
import { type PackedDomains, pack, unpack } from "../domain/links/packed-domains.ts";
import type { Conditions } from "../domain/links/problem.ts";
import {
  type LinkSetSuitability,
  suitabilityOfVisits,
  withDomains,
} from "../domain/links/suitability.ts";
import type { Work } from "../domain/work.ts";

/** Room for about ten cycles of 2,444 visits. The sizes are measured, and need only be rough. */
const MOST_BYTES = 110_000_000;
const BYTES_PER_VISIT = 2400;
const BYTES_PER_INTERVAL = 120;
const BYTES_PER_WITNESS = 120;

/** Domains of fewer steps than this, for each visit, are too small to be worth packing. */
const STEPS_TO_PACK = 16;
/** How many link sets stay unpacked after their last use. */
const SETS_AT_HAND = 4;

interface Kept {
  /** It has no domains if they are packed. */
  readonly suitability: LinkSetSuitability;
  readonly packed: PackedDomains | undefined;
}

function kept(suitability: LinkSetSuitability): Kept {
  const { domains } = suitability;
  const steps = domains.reduce((sum, domain) => sum + domain.length, 0);
  return steps < STEPS_TO_PACK * domains.length
    ? { suitability, packed: undefined }
    : { suitability: withDomains(suitability, []), packed: pack(domains) };
}

function bytesOf({ suitability: { times, witnesses }, packed }: Kept): number {
  const witnessCount = witnesses.reduce((sum, byDay) => sum + byDay.size, 0);
  const intervals = times.reduce((sum, each) => sum + each.length, 0);
  const bytes =
    BYTES_PER_VISIT * times.length +
    BYTES_PER_INTERVAL * intervals +
    BYTES_PER_WITNESS * witnessCount +
    (packed?.numbers.byteLength ?? 0);
  return Math.min(MOST_BYTES, bytes);
}

/**
 * Suitability, derived when first asked for. Visits never change in place, so their identities are
 * the key: a link set that no event has touched is the same link set in every revision.
 */
export class SuitabilityCache {
  /** How many link sets have been worked out, as against found here. */
  computed = 0;
  private readonly known = new LRUCache<string, Kept>({
    maxSize: MOST_BYTES,
    sizeCalculation: bytesOf,
  });
  private readonly atHand = new LRUCache<Kept, LinkSetSuitability>({ max: SETS_AT_HAND });
  private readonly serials = new WeakMap<object, number>();
  private serialsIssued = 0;

  *of(
    { visits }: LinkSet,
    { horizon, observatory, searchBudget }: Conditions,
  ): Work<LinkSetSuitability> {
    const identities = [observatory, ...visits].map((each) => this.serialOf(each));
    const key = `${horizon.firstDay} ${horizon.lastDay} ${searchBudget} ${identities}`;
    const known = this.known.get(key);
    if (known) return this.unpacked(known);
    const suitability = yield* suitabilityOfVisits(visits, { horizon, observatory, searchBudget });
    const entry = kept(suitability);
    this.computed++;
    this.known.set(key, entry);
    if (entry.packed) this.atHand.set(entry, suitability);
    return suitability;
  }

  private unpacked(entry: Kept): LinkSetSuitability {
    if (!entry.packed) return entry.suitability;
    const whole = this.atHand.get(entry) ?? withDomains(entry.suitability, unpack(entry.packed));
    this.atHand.set(entry, whole);
    return whole;
  }

  private serialOf(object: object): number {
    const serial = this.serials.get(object) ?? this.serialsIssued++;
    this.serials.set(object, serial);
    return serial;
  }
}
