import type { Link, LinkedSubject, Subject } from "../constraints/kind.ts";
import { kindOf } from "../constraints/requirement.ts";
import { proposalOf, type VisitId, visitId } from "../ids.ts";
import { type Constraint, durationOf, type Visit } from "../visit.ts";
import { Partition } from "./partition.ts";

/** The visits of a proposal that timing or orient links join (4.1), in the proposal's order. */
export interface LinkSet {
  /** The id of its first visit. */
  readonly id: VisitId;
  readonly visits: readonly Visit[];
}

/** A constraint that links visits, with the visit that states it. */
export interface LinkingConstraint {
  readonly owner: Visit;
  readonly constraint: Constraint;
  readonly links: readonly Link[];
}

export const subjectOf = (id: VisitId): Subject => ({
  id,
  idOf: (number) => visitId(proposalOf(id), number),
});

export const endsOf = (link: Link): readonly VisitId[] =>
  link.type === "spread" ? link.visits : [link.from, link.to];

/**
 * The links in force among some visits. Those of a withdrawn visit lapse, also a GROUP that it
 * states of others.
 */
export function linksAmong(visits: readonly Visit[]): LinkingConstraint[] {
  const live = visits.filter((visit) => !visit.withdrawn);
  const members = new Map(live.map((visit) => [visit.id, visit]));
  const linking: LinkingConstraint[] = [];
  for (const owner of live) {
    for (const constraint of owner.constraints) {
      const { links } = kindOf(constraint.requirement);
      if (!links) continue;
      const subject: LinkedSubject = {
        ...subjectOf(owner.id),
        isMember: (id) => members.has(id),
        durationOf: (id) => durationOf(members.get(id) ?? owner),
      };
      const inForce = links(constraint.requirement, subject).filter((l) => endsOf(l).length > 1);
      if (inForce.length > 0) linking.push({ owner, constraint, links: inForce });
    }
  }
  return linking;
}

/** Splits a proposal's visits into link sets. A visit with no link is a set of its own. */
export function linkSetsOf(visits: readonly Visit[]): LinkSet[] {
  const position = new Map(visits.map((visit, index) => [visit.id, index]));
  const joined = new Partition(visits.length);
  for (const { owner, links } of linksAmong(visits)) {
    // The owner joins even a GROUP that does not list it, so that a set holds all its constraints.
    const [first, ...others] = [owner.id, ...links.flatMap(endsOf)].map(
      (id) => position.get(id) ?? 0,
    );
    for (const other of others) joined.join(first, other);
  }
  return joined.groups().map((group) => ({
    id: visits[group[0]].id,
    visits: group.map((index) => visits[index]),
  }));
}
