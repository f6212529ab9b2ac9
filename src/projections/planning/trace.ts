import type { VisitId } from "../../domain/ids.ts";
import {
  endsOf,
  type LinkingConstraint,
  type LinkSet,
  linksAmong,
} from "../../domain/links/link-set.ts";
import type { Constraint } from "../../domain/visit.ts";
import type { Draft } from "../draft.ts";
import type { Cause } from "./causes.ts";

export interface ChainLink {
  readonly owner: VisitId;
  readonly constraint: Constraint;
}

/** How a cause reached a visit. */
export interface Trace {
  readonly cause: Cause;
  readonly via: readonly ChainLink[];
}

/** A cause that only asks for a check explains a move if nothing else does. */
const isVague = ({ reason }: Cause): boolean =>
  reason === "TIME_PASSED" || reason === "SETTINGS_CHANGED";

/** The links that a link set has now, and those that its visits had before. */
function linksAround(draft: Draft, set: LinkSet): LinkingConstraint[] {
  const before = draft.base.linkSets(set.visits.map(({ id }) => id));
  return [set, ...before].flatMap(({ visits }) => (visits.length > 1 ? linksAmong(visits) : []));
}

/** For each visit of a link set, the nearest cause and the shortest chain of links from it. */
export function traceCauses(
  draft: Draft,
  set: LinkSet,
  causes: ReadonlyMap<VisitId, Cause>,
): Map<VisitId, Trace> {
  const linksAt = new Map<VisitId, LinkingConstraint[]>(set.visits.map(({ id }) => [id, []]));
  const endsOfAll = ({ owner, links }: LinkingConstraint): Set<VisitId> =>
    new Set([owner.id, ...links.flatMap(endsOf)]);
  for (const linking of linksAround(draft, set)) {
    for (const end of endsOfAll(linking)) linksAt.set(end, [...(linksAt.get(end) ?? []), linking]);
  }

  const near = [...linksAt.keys()].flatMap((id) => causes.get(id) ?? []);
  const sharp = near.filter((cause) => !isVague(cause));
  const traces = new Map<VisitId, Trace>();
  const start = (cause: Cause): void => {
    const via = cause.link ? [{ owner: cause.visit, constraint: cause.link }] : [];
    if (!traces.has(cause.visit)) traces.set(cause.visit, { cause, via });
  };
  for (const cause of sharp.length > 0 ? sharp : near) start(cause);

  const crossed = new Set<LinkingConstraint>();
  // A Map's iterator goes on to the entries that are added meanwhile, so this is a breadth-first search.
  for (const [id, { cause, via }] of traces) {
    for (const linking of linksAt.get(id) ?? []) {
      if (crossed.has(linking)) continue;
      crossed.add(linking);
      const { owner, constraint } = linking;
      const isCited = via.some((link) => link.constraint.id === constraint.id);
      const onward = isCited ? via : [...via, { owner: owner.id, constraint }];
      for (const end of endsOfAll(linking))
        if (!traces.has(end)) traces.set(end, { cause, via: onward });
    }
  }
  for (const cause of near) start(cause);
  return traces;
}
