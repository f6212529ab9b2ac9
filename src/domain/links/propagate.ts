import type { Intervals } from "../intervals.ts";
import { applyLink } from "./apply-link.ts";
import type { Budget } from "./budget.ts";
import type { Arc, Part } from "./graph.ts";
import type { Steps } from "./steps.ts";

/**
 * Round a cycle, propagation can shave a second at a time for ever. Stopping early is sound, and
 * the search finishes the job.
 */
const MOST_ROUNDS = 3;

/**
 * Narrows the domains in place by every link (4.1), from the leaves inward and out again, and says
 * whether any schedule can be left. On a tree one round is exact. With `changed`, the domains are
 * taken to have been consistent until those nodes were narrowed.
 */
export function propagateWith<Domain extends Intervals>(
  apply: (source: Domain, link: Arc, target: Domain) => Domain,
  part: Part,
  domains: Domain[],
  budget: Budget,
  changed: readonly number[] = part.nodes,
): boolean {
  const stale = new Set<Arc>();
  for (const node of changed) {
    if (domains[node].length === 0) return false;
    for (const arc of part.arcsFrom[node]) stale.add(arc);
  }

  const revise = (arc: Arc): boolean => {
    if (!stale.delete(arc)) return true;
    const before = domains[arc.to];
    budget.spend(domains[arc.from].length + before.length);
    const after = apply(domains[arc.from], arc, before);
    if (after === before) return true;
    domains[arc.to] = after;
    for (const next of part.arcsFrom[arc.to]) if (next.edge !== arc.edge) stale.add(next);
    return after.length > 0;
  };

  const { nodes, arcsBack, arcsOn } = part;
  for (let round = 0; round < MOST_ROUNDS && stale.size > 0; round++) {
    for (let i = nodes.length - 1; i > 0; i--) if (!arcsBack[nodes[i]].every(revise)) return false;
    for (const node of nodes) if (!arcsOn[node].every(revise)) return false;
  }
  return true;
}

/** Propagates time and roll together. */
export const propagate = (
  part: Part,
  domains: Steps[],
  budget: Budget,
  changed?: readonly number[],
): boolean => propagateWith(applyLink, part, domains, budget, changed);
