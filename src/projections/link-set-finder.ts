// Most commands change no link, so a proposal's link sets are worked out again only when one does.
import { kindOf } from "../domain/constraints/requirement.ts";
import type { VisitId } from "../domain/ids.ts";
import { type LinkSet, linkSetsOf } from "../domain/links/link-set.ts";
import type { Constraint, Proposal, Visit } from "../domain/visit.ts";

export type LinkSetFinder = (id: VisitId) => LinkSet | undefined;

interface Grouping {
  readonly visits: readonly Visit[];
  readonly sets: ReadonlyMap<VisitId, LinkSet>;
}

/** As last worked out, for whichever plan asked. */
const groupings = new WeakMap<Proposal, Grouping>();

const linksOf = ({ constraints }: Visit): Constraint[] =>
  constraints.filter(({ requirement }) => kindOf(requirement).links);

function areLinkedAlike(a: Visit, b: Visit): boolean {
  if (a.id !== b.id || a.withdrawn !== b.withdrawn) return false;
  const [ofA, ofB] = [linksOf(a), linksOf(b)];
  return ofA.length === ofB.length && ofA.every((constraint, i) => constraint === ofB[i]);
}

/** The visits that are not the grouping's own, or undefined if it may not hold for them. */
function changesTo(known: Grouping, visits: readonly Visit[]): Map<VisitId, Visit> | undefined {
  if (visits.length !== known.visits.length) return undefined;
  const changed = new Map<VisitId, Visit>();
  for (let i = 0; i < visits.length; i++) {
    if (visits[i] === known.visits[i]) continue;
    if (!areLinkedAlike(visits[i], known.visits[i])) return undefined;
    changed.set(visits[i].id, visits[i]);
  }
  return changed;
}

function finderWith({ sets }: Grouping, changed: ReadonlyMap<VisitId, Visit>): LinkSetFinder {
  const renewed = new Map<LinkSet, LinkSet>();
  return (id) => {
    const old = sets.get(id);
    if (!old) return undefined;
    let set = renewed.get(old);
    if (!set) {
      set = { id: old.id, visits: old.visits.map((visit) => changed.get(visit.id) ?? visit) };
      renewed.set(old, set);
    }
    return set;
  };
}

/** Gives the same object for each visit of a link set. `visits` are all the proposal's, in order. */
export function linkSetFinder(proposal: Proposal, visits: readonly Visit[]): LinkSetFinder {
  const known = groupings.get(proposal);
  const changed = known && changesTo(known, visits);
  if (changed) return finderWith(known, changed);
  const sets = new Map<VisitId, LinkSet>();
  for (const set of linkSetsOf(visits)) for (const { id } of set.visits) sets.set(id, set);
  groupings.set(proposal, { visits, sets });
  return (id) => sets.get(id);
}
