// Propagation (4.1): each link narrows the domains at its ends, until none has more to take.
import type { Intervals } from "../intervals.ts";
import type { Work } from "../work.ts";
import { applyLink, applyLinkCoarsely } from "./apply-link.ts";
import type { Budget } from "./budget.ts";
import type { Arc, Part } from "./graph.ts";
import type { Steps } from "./steps.ts";

/**
 * Round a cycle, propagation can shave a second at a time for ever. Stopping early is sound, and
 * the search finishes the job.
 */
const MOST_ROUNDS = 3;
/** Steps that are made stay in memory, so they are charged for more than those only read. */
const COST_OF_NEW_STEP = 4;

/**
 * Narrows the domains in place by every link (4.1), from the leaves inward and out again, and says
 * whether any schedule can be left. On a tree one round is exact. With `changed`, the domains are
 * taken to have been consistent until those nodes were narrowed.
 */
export function* propagateWith<Domain extends Intervals>(
  apply: (source: Domain, link: Arc, target: Domain) => Domain,
  part: Part,
  domains: Domain[],
  budget: Budget,
  changed: readonly number[] = part.nodes,
): Work<boolean> {
  const stale = new Set<Arc>();
  for (const node of changed) {
    if (domains[node].length === 0) return false;
    for (const arc of part.arcsFrom[node]) stale.add(arc);
  }

  const { nodes, arcsBack, arcsOn } = part;

  for (let round = 0; round < MOST_ROUNDS && stale.size > 0; round++) {
    for (let i = 1 - nodes.length; i < nodes.length; i++) {
      for (const arc of i < 0 ? arcsBack[nodes[-i]] : arcsOn[nodes[i]]) {
        if (!stale.delete(arc)) continue;
        const before = domains[arc.to];
        budget.spend(domains[arc.from].length + before.length);
        const after = apply(domains[arc.from], arc, before);
        if (after.length === 0) return false;
        if (after !== before) {
          domains[arc.to] = after;
          for (const next of part.arcsFrom[arc.to]) if (next.edge !== arc.edge) stale.add(next);
          budget.spend(COST_OF_NEW_STEP * after.length);
        }
        if (budget.isPauseDue()) yield;
      }
    }
  }
  return true;
}

/** Propagates time and roll together. */
export const propagate = (
  part: Part,
  domains: Steps[],
  budget: Budget,
  changed?: readonly number[],
): Work<boolean> =>
  propagateWith(part.coarse ? applyLinkCoarsely : applyLink, part, domains, budget, changed);

/** The same for every part. */
export function* propagateAll(
  parts: readonly Part[],
  domains: Steps[],
  budget: Budget,
): Work<boolean> {
  for (const part of parts) if (!(yield* propagate(part, domains, budget))) return false;
  return true;
}
